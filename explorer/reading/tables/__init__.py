"""From rows of cells, in text or in a worksheet, to the table among them."""
