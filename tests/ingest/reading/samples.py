"""Small STEP files in the forms that the kernel's writer cannot give, spelled out entity by entity."""

import io
import itertools
import zipfile

import numpy as np

HEADER = b"""ISO-10303-21;
HEADER;
FILE_DESCRIPTION((''),'2;1');
FILE_NAME('','',(''),(''),'','','');
FILE_SCHEMA(('AUTOMOTIVE_DESIGN { 1 0 10303 214 1 1 1 1 }'));
ENDSEC;
DATA;
"""
CORNERS = np.array(list(itertools.product((0.0, 1.0), repeat=3)))
SIDES = ((0, 1, 3, 2), (4, 6, 7, 5), (0, 4, 5, 1), (2, 3, 7, 6), (0, 2, 6, 4), (1, 5, 7, 3))


def triple(vector):
    return "(" + ",".join(f"{float(value):.12f}" for value in vector) + ")"


class Step:
    """A product is the pair of its definition and its shape representation."""

    def __init__(self):
        self.lines = []
        self.application = self.add("APPLICATION_CONTEXT('')")
        self.millimetre = self.add("(LENGTH_UNIT() NAMED_UNIT(*) SI_UNIT(.MILLI.,.METRE.))")

    def add(self, entity):
        self.lines.append(f"#{len(self.lines) + 1}={entity};\n")
        return f"#{len(self.lines)}"

    def data(self):
        """Each character of a name stands for one byte."""
        return HEADER + "".join(self.lines).encode("latin-1") + b"ENDSEC;\nEND-ISO-10303-21;\n"

    def save(self, path):
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(self.data())
        return path

    def point(self, at):
        return self.add(f"CARTESIAN_POINT('',{triple(at)})")

    def direction(self, along):
        return self.add(f"DIRECTION('',{triple(along)})")

    def frame(self, at=(0, 0, 0), z=(0, 0, 1), x=(1, 0, 0)):
        return self.add(f"AXIS2_PLACEMENT_3D('',{self.point(at)},{self.direction(z)},{self.direction(x)})")

    def context(self, unit="mm"):
        length = self.millimetre
        if unit == "m":
            length = self.add("(LENGTH_UNIT() NAMED_UNIT(*) SI_UNIT($,.METRE.))")
        elif unit == "inch":
            size = self.add(f"LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(25.4),{length})")
            powers = self.add("DIMENSIONAL_EXPONENTS(1.,0.,0.,0.,0.,0.,0.)")
            length = self.add(f"(CONVERSION_BASED_UNIT('INCH',{size}) LENGTH_UNIT() NAMED_UNIT({powers}))")
        angle = self.add("(NAMED_UNIT(*) PLANE_ANGLE_UNIT() SI_UNIT($,.RADIAN.))")
        units = f"GLOBAL_UNIT_ASSIGNED_CONTEXT(({length},{angle}))"
        return self.add(f"(GEOMETRIC_REPRESENTATION_CONTEXT(3) {units} REPRESENTATION_CONTEXT('',''))")

    def block(self, size=(1, 2, 3), at=(0, 0, 0), name=""):
        """A faceted solid."""
        corners = CORNERS * size + at
        points, faces = [self.point(corner) for corner in corners], []
        for side in SIDES:
            a, b, c = corners[list(side[:3])]
            plane = self.add(f"PLANE('',{self.frame(a, np.cross(b - a, c - a), b - a)})")
            loop = self.add(f"POLY_LOOP('',({','.join(points[row] for row in side)}))")
            bound = self.add(f"FACE_OUTER_BOUND('',{loop},.T.)")
            faces.append(self.add(f"FACE_SURFACE('',({bound}),{plane},.T.)"))
        shell = self.add(f"CLOSED_SHELL('',({','.join(faces)}))")
        return self.add(f"FACETED_BREP('{name}',{shell})")

    def mesh(self, size=(1, 2, 3)):
        """An AP242 tessellated solid."""
        points = self.add(f"COORDINATES_LIST('',8,({','.join(map(triple, CORNERS * size))}))")
        triangles = ",".join(f"({a},{b},{c}),({a},{c},{d})" for a, b, c, d in np.array(SIDES) + 1)
        face = self.add(f"TRIANGULATED_FACE('',{points},8,(),$,(1,2,3,4,5,6,7,8),({triangles}))")
        return self.add(f"TESSELLATED_SOLID('',({face}),$)")

    def representation(self, *items, unit="mm", kind="SHAPE_REPRESENTATION"):
        return self.add(f"{kind}('',({','.join([self.frame(), *items])}),{self.context(unit)})")

    def product(self, name, *items, number=None, revision="", **form):
        use = self.add(f"PRODUCT_CONTEXT('',{self.application},'mechanical')")
        product = self.add(f"PRODUCT('{name if number is None else number}','{name}','',({use}))")
        version = self.add(f"PRODUCT_DEFINITION_FORMATION('{revision}','',{product})")
        stage = self.add(f"PRODUCT_DEFINITION_CONTEXT('part definition',{self.application},'design')")
        definition = self.add(f"PRODUCT_DEFINITION('design','',{version},{stage})")
        shape = self.add(f"PRODUCT_DEFINITION_SHAPE('','',{definition})")
        representation = self.representation(*items, **form)
        self.add(f"SHAPE_DEFINITION_REPRESENTATION({shape},{representation})")
        return definition, representation

    def part(self, name, **details):
        return self.product(name, self.block(), **details)

    def stub(self, name, file):
        """A product whose geometry is in another file."""
        product, kind = self.product(name), self.add("DOCUMENT_TYPE('')")
        document = self.add(f"DOCUMENT_FILE('{file}','',$,{kind},'',$)")
        self.add(f"DOCUMENT_REPRESENTATION_TYPE('digital',{document})")
        self.add(f"APPLIED_DOCUMENT_REFERENCE({document},'',({product[0]}))")
        return product

    def place(self, parent, child, at=(0, 0, 0), axes=None, scale=1.0, name=""):
        """With `axes`, by the operator that systems use for a mirrored or scaled copy."""
        if axes is None:
            motion = self.add(f"ITEM_DEFINED_TRANSFORMATION('','',{self.frame()},{self.frame(at)})")
        else:
            x, y, z = map(self.direction, axes)
            motion = self.add(
                f"CARTESIAN_TRANSFORMATION_OPERATOR_3D('','','',{x},{y},{self.point(at)},{scale},{z})"
            )
        link = self.add(
            f"(REPRESENTATION_RELATIONSHIP('','',{child[1]},{parent[1]})"
            f" REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION({motion}) SHAPE_REPRESENTATION_RELATIONSHIP())"
        )
        usage = self.add(f"NEXT_ASSEMBLY_USAGE_OCCURRENCE('','{name}','',{parent[0]},{child[0]},$)")
        shape = self.add(f"PRODUCT_DEFINITION_SHAPE('','',{usage})")
        self.add(f"CONTEXT_DEPENDENT_SHAPE_REPRESENTATION({link},{shape})")
        return link

    def style(self, item, colour="COLOUR_RGB('',1.,0.5,0.)", within=None):
        """Give an item a surface colour, everywhere or only `within` one placement."""
        style = self.add(colour)
        for wrapper in (
            "FILL_AREA_STYLE_COLOUR('',{})",
            "FILL_AREA_STYLE('',({}))",
            "SURFACE_STYLE_FILL_AREA({})",
            "SURFACE_SIDE_STYLE('',({}))",
            "SURFACE_STYLE_USAGE(.BOTH.,{})",
        ):
            style = self.add(wrapper.format(style))
        black = self.add("DRAUGHTING_PRE_DEFINED_COLOUR('black')")
        edges = self.add(f"CURVE_STYLE('',$,POSITIVE_LENGTH_MEASURE(0.1),{black})")
        styles = self.add(f"PRESENTATION_STYLE_ASSIGNMENT(({edges},{style}))")
        if within:
            return self.add(f"CONTEXT_DEPENDENT_OVER_RIDING_STYLED_ITEM('',({styles}),{item},$,({within}))")
        return self.add(f"STYLED_ITEM('',({styles}),{item})")

    def row(self, *children, name="top"):
        """An assembly of the children, 10 apart along x."""
        top = self.product(name)
        for place, child in enumerate(children):
            self.place(top, child, (10 * place, 0, 0))
        return top


def blocks(*names):
    """An assembly "top" of 1 × 2 × 3 blocks."""
    step = Step()
    step.row(*(step.part(name) for name in names))
    return step


def referring(*files):
    """An assembly "top" of a block "own", and of "far" for each file."""
    step = Step()
    step.row(step.part("own"), *(step.stub("far", file) for file in files))
    return step


def block():
    step = Step()
    step.part("block")
    return step


def zipped(files):
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in files.items():
            archive.writestr(name, data)
    return stream.getvalue()


def codes(model):
    return [notice.code for notice in model.notices]


def paths(model):
    return [part.path for part in model.parts]
