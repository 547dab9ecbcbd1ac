"""The Relax stage: Balinski's relaxation spreads each fixed charge over all that its route can carry."""
