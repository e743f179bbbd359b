"""The only code that imports the geometry kernel, Open CASCADE. Private.

>>> from liaisongraph_ingest.kernel.modelling import box
>>> shape = tabulate(box(10, 20, 30))
>>> len(shape.faces), len(shape.edges), round(shape.volume)
(6, 12, 6000)
"""

from liaisongraph_ingest.kernel.loading import load
from liaisongraph_ingest.kernel.tabulation import tabulate

__all__ = ["load", "tabulate"]
