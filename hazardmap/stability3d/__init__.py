"""The stability of one slide in three dimensions, on columns. Knows no GIS and no files.

A *plot* is a small grid of points, turned to the slide's direction and fitted to its size, at which the ground is
sampled. So neither the size nor the bearing of the terrain's cells bears on the result. `mass` finds the points that
lie in the slide, `columns` weighs and clips a column round each, and `methods` balances their moments.

In a plot, u runs uphill along the motion and v across it. `analysis` is the way in from Python.
"""
