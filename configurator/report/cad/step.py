"""Boxes and cylinders as a STEP file (ISO 10303-21, AP214): one part of named solids, in mm."""

from collections.abc import Iterable, Sequence
from datetime import UTC, datetime
from typing import TypeAlias

from configurator.drives.dimensions.solids import Solid, X

_Vector: TypeAlias = Sequence[float]


def step_file(name: str, sentences: Sequence[str], solids: Iterable[Solid]) -> bytes:
    """Return the file. The sentences describe it, and the first also describes the part."""
    data = _Data()
    origin = data.placement((0, 0, 0), (0, 0, 1), (1, 0, 0))
    items = _list([origin, *(_Prism(data, solid).write() for solid in solids)])
    shape = data.add(f"ADVANCED_BREP_SHAPE_REPRESENTATION({_string(name)},{items},{_units(data)})")
    data.add(f"SHAPE_DEFINITION_REPRESENTATION({_product(data, name, sentences[0])},{shape})")
    written = datetime.now(UTC).isoformat(timespec="seconds")
    lines = [
        "ISO-10303-21;",
        "HEADER;",
        f"FILE_DESCRIPTION({_list(map(_string, sentences))},'2;1');",
        f"FILE_NAME({_string(name)},'{written}',(''),(''),'Gearwise','Gearwise','');",
        "FILE_SCHEMA(('AUTOMOTIVE_DESIGN { 1 0 10303 214 1 1 1 1 }'));",
        "ENDSEC;",
        "DATA;",
        *data.lines,
        "ENDSEC;",
        "END-ISO-10303-21;\n",
    ]
    return "\n".join(lines).encode("ascii")


class _Data:
    """The file's entities. Each method adds one and returns the reference to it."""

    def __init__(self) -> None:
        self.lines: list[str] = []

    def add(self, entity: str) -> str:
        reference = f"#{len(self.lines) + 1}"
        self.lines.append(f"{reference}={entity};")
        return reference

    def point(self, at: _Vector) -> str:
        return self.add(f"CARTESIAN_POINT('',{_list(map(_real, at))})")

    def direction(self, along: _Vector) -> str:
        return self.add(f"DIRECTION('',{_list(map(_real, along))})")

    def placement(self, at: _Vector, axis: _Vector, across: _Vector) -> str:
        parts = self.point(at), self.direction(axis), self.direction(across)
        return self.add(f"AXIS2_PLACEMENT_3D('',{','.join(parts)})")

    def line(self, at: _Vector, along: _Vector) -> str:
        vector = self.add(f"VECTOR('',{self.direction(along)},1.)")
        return self.add(f"LINE('',{self.point(at)},{vector})")

    def edge(self, start: str, end: str, curve: str) -> str:
        return self.add(f"EDGE_CURVE('',{start},{end},{curve},.T.)")

    def face(self, surface: str, edges: Iterable[tuple[str, bool]]) -> str:
        """Take the edges anticlockwise as seen from outside, each with whether it runs that way."""
        oriented = [
            self.add(f"ORIENTED_EDGE('',*,*,{edge},{'.T.' if forwards else '.F.'})")
            for edge, forwards in edges
        ]
        loop = self.add(f"EDGE_LOOP('',{_list(oriented)})")
        bound = self.add(f"FACE_OUTER_BOUND('',{loop},.T.)")
        return self.add(f"ADVANCED_FACE('',({bound}),{surface},.T.)")


class _Prism:
    """A section in the (u, v) plane, drawn out along w: four lines, or two half circles."""

    _SIDES = ((1, 0), (0, 1), (-1, 0), (0, -1))

    def __init__(self, data: _Data, solid: Solid) -> None:
        self._data, self._name = data, solid.part
        self._round = solid.round_about is not None
        self._axis = solid.round_about or X
        (u0, u1), (v0, v1), self._ends = (solid.spans[(self._axis + i) % 3] for i in (1, 2, 0))
        self._centre, self._radius = ((u0 + u1) / 2, (v0 + v1) / 2), _real((u1 - u0) / 2)
        self._corners = (
            [(u1, self._centre[1]), (u0, self._centre[1])]
            if self._round
            else [(u0, v0), (u1, v0), (u1, v1), (u0, v1)]
        )

    def write(self) -> str:
        data, count = self._data, len(self._corners)
        (low, bottom), (high, top) = (self._ring(w) for w in self._ends)
        uprights = [
            data.edge(
                low[i], high[i], data.line(self._corner(i, self._ends[0]), self._xyz(0, 0, 1))
            )
            for i in range(count)
        ]
        faces = [
            data.face(self._cap(self._ends[0], -1), [(edge, False) for edge in reversed(bottom)]),
            data.face(self._cap(self._ends[1], 1), [(edge, True) for edge in top]),
        ]
        for i in range(count):
            after = uprights[(i + 1) % count]
            edges = (bottom[i], True), (after, True), (top[i], False), (uprights[i], False)
            faces.append(data.face(self._wall(i), edges))
        shell = data.add(f"CLOSED_SHELL('',{_list(faces)})")
        return data.add(f"MANIFOLD_SOLID_BREP({_string(self._name)},{shell})")

    def _ring(self, w: float) -> tuple[list[str], list[str]]:
        """Return the vertices and the edges of the section at w, anticlockwise."""
        data, count = self._data, len(self._corners)
        points = [self._corner(i, w) for i in range(count)]
        vertices = [data.add(f"VERTEX_POINT('',{data.point(point)})") for point in points]
        curves = [
            data.add(f"CIRCLE('',{self._on_axis(w)},{self._radius})")
            if self._round
            else data.line(point, self._xyz(*self._SIDES[i], 0))
            for i, point in enumerate(points)
        ]
        ends = [*vertices[1:], vertices[0]]
        return vertices, list(map(data.edge, vertices, ends, curves))

    def _cap(self, w: float, outwards: int) -> str:
        return self._data.add(f"PLANE('',{self._on_axis(w, outwards)})")

    def _wall(self, side: int) -> str:
        data, w = self._data, self._ends[0]
        if self._round:
            return data.add(f"CYLINDRICAL_SURFACE('',{self._on_axis(w)},{self._radius})")
        u, v = self._SIDES[side]
        place = data.placement(self._corner(side, w), self._xyz(v, -u, 0), self._xyz(u, v, 0))
        return data.add(f"PLANE('',{place})")

    def _on_axis(self, w: float, sense: int = 1) -> str:
        centre = self._xyz(*self._centre, w)
        return self._data.placement(centre, self._xyz(0, 0, sense), self._xyz(1, 0, 0))

    def _corner(self, index: int, w: float) -> _Vector:
        return self._xyz(*self._corners[index], w)

    def _xyz(self, u: float, v: float, w: float) -> _Vector:
        return [(w, u, v)[(axis - self._axis) % 3] for axis in range(3)]


def _units(data: _Data) -> str:
    millimetre = data.add("(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.MILLI.,.METRE.))")
    radian = data.add("(NAMED_UNIT(*)PLANE_ANGLE_UNIT()SI_UNIT($,.RADIAN.))")
    steradian = data.add("(NAMED_UNIT(*)SI_UNIT($,.STERADIAN.)SOLID_ANGLE_UNIT())")
    accuracy = data.add(
        f"UNCERTAINTY_MEASURE_WITH_UNIT(LENGTH_MEASURE(1.E-05),{millimetre},"
        "'distance_accuracy_value','')"
    )
    return data.add(
        f"(GEOMETRIC_REPRESENTATION_CONTEXT(3)GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT(({accuracy}))"
        f"GLOBAL_UNIT_ASSIGNED_CONTEXT(({millimetre},{radian},{steradian}))"
        "REPRESENTATION_CONTEXT('','3D'))"
    )


def _product(data: _Data, name: str, description: str) -> str:
    application = data.add("APPLICATION_CONTEXT('automotive design')")
    data.add(
        "APPLICATION_PROTOCOL_DEFINITION('international standard','automotive_design',2000,"
        f"{application})"
    )
    context = data.add(f"PRODUCT_CONTEXT('',{application},'mechanical')")
    words = ",".join(map(_string, (name, name, description)))
    product = data.add(f"PRODUCT({words},({context}))")
    data.add(f"PRODUCT_RELATED_PRODUCT_CATEGORY('part',$,({product}))")
    version = data.add(f"PRODUCT_DEFINITION_FORMATION('','',{product})")
    stage = data.add(f"PRODUCT_DEFINITION_CONTEXT('part definition',{application},'design')")
    definition = data.add(f"PRODUCT_DEFINITION('design','',{version},{stage})")
    return data.add(f"PRODUCT_DEFINITION_SHAPE('','',{definition})")


def _list(items: Iterable[str]) -> str:
    return f"({','.join(items)})"


def _real(value: float) -> str:
    return f"{value + 0.0:.6f}".rstrip("0")


def _string(text: str) -> str:
    r"""Return text as the format quotes it.

    >>> print(_string("maker's Ø"))
    'maker''s \X4\000000D8\X0\'
    """
    doubled = text.replace("\\", "\\\\").replace("'", "''")
    escaped = (it if " " <= it <= "~" else f"\\X4\\{ord(it):08X}\\X0\\" for it in doubled)
    return f"'{''.join(escaped)}'"
