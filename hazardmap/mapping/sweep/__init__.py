"""The sweep: trial slides along parallel sections in every direction, painted onto the cells they include.

`run.sweep` is the way in. For each section, `terrain` cuts it, `chords` lists the pairs of ends, `screen` estimates the
worst circle on each, and `slides` solves those that could govern a cell and paints them on the `canvas`. In layered
ground, `polylines` guides the search that bends the worst of them. `shallow` then adds the infinite slope.

A section is cut at *stations*, with a *strip* between each two. Slides may end at every few stations, the *nodes*, and
a *chord* joins two of them. A slide's *floor* is the layer along whose base it is cut off. Its *score* is its screened
value; see `settings.score_of`.
"""
