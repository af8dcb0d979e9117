"""The diameter by elimination: polar sectors, then a grid."""
