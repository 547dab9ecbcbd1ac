"""The Hungarian method, for problems in which every amount is 1."""
