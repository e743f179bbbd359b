"""Small mechanisms whose ranges have closed forms."""

import math

from liaisongraph_ingest.kernel import modelling as cad
from tests.studies.sequence.scenes import block, rod, square

POST_RADIUS, POST_DISTANCE, HALF_WIDTH = 3.0, 30.0, 5.0
# A bar's flank touches a post when the bar's centre line is this many degrees short of the post's.
SHORT_BY = math.degrees(math.asin((HALF_WIDTH + POST_RADIUS) / POST_DISTANCE))


def post(degrees, bottom, top):
    x, y = (POST_DISTANCE * f(math.radians(degrees)) for f in (math.cos, math.sin))
    return cad.cylinder(POST_RADIUS, top - bottom, (x, y, bottom))


def bar(bottom):
    return cad.cut(block((-8, 40), (-HALF_WIDTH, HALF_WIDTH), (bottom, bottom + 6)), rod(3, 0, 40))


def stand(*more):
    return cad.fuse(square(45, -8, 0), rod(3, 0, 6), *more)


def lever():
    """Between posts at 70° and -40°."""
    return {"base": stand(post(70, 0, 6), post(-40, 0, 6)), "arm": bar(0)}


def wire():
    """The arm meets a wall of 0.2 mm along the y axis, which no frame of a stepped check would show."""
    return {"base": stand(block((-0.1, 0.1), (20, 44), (0, 6))), "arm": bar(0)}


def spinner():
    return {"base": stand(), "arm": bar(0)}


def slide():
    """In a channel that is closed 12 mm behind, and ends 48 mm ahead of the slider's back."""
    return {
        "base": cad.cut(block((-36, 30), (-30, 30), (-8, 10)), block((-30, 30), (-5, 5), (0, 10))),
        "slider": block((-18, 2), (-5, 5), (0, 8)),
    }


def dog():
    """Two parts turn on one axle with nothing between them, until the arm meets a post on the disc."""
    axle = cad.fuse(square(45, -8, 0), rod(3, 0, 16), rod(5, 6, 10))
    disc = cad.fuse(cad.cut(rod(36, 0, 6), rod(3, 0, 6)), post(100, 6, 16))
    return {"base": axle, "disc": disc, "arm": bar(10)}


MACHINES = [lever, wire, spinner, slide, dog]
