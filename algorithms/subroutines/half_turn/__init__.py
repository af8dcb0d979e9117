"""Half a turn of some calipers, which keeps the longest antipodal pair."""
