"""Keeping each cell's governing slide in the results, so that the page can draw it with no solver.

`table` describes the slides, `ground` writes the grids from which the page cuts their sections again, and `writer`
puts both in ``slides.zip``.
"""
