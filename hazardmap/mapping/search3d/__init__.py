"""The search in three dimensions: ellipsoids of every size at every place, painted on the cells that they include.

`run.search` is the way in. Each *level* holds slides of one length, at *places* on a lattice. At a place, `trials` fits
ellipsoids to the ground, `places` tries a few and refines the best, and `canvas` paints those that lower any cell.
What is tried at a place depends on the ground alone, so tiling cannot change a cell's value.
"""
