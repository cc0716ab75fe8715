/* A solid for each form. Curved ones are built at the origin and then moved, so that what is upright or on the axis
   is exactly so, and gets a true cylinder, cone or sphere. */
#include <algorithm>
#include <map>

#include <BRepBuilderAPI_MakeEdge.hxx>
#include <BRepBuilderAPI_MakeFace.hxx>
#include <BRepBuilderAPI_Transform.hxx>
#include <BRepLib.hxx>
#include <BRepPrimAPI_MakeCone.hxx>
#include <BRepPrimAPI_MakeCylinder.hxx>
#include <BRepPrimAPI_MakePrism.hxx>
#include <BRepPrimAPI_MakeRevol.hxx>
#include <BRepPrimAPI_MakeSphere.hxx>
#include <BRep_Builder.hxx>
#include <BRep_Tool.hxx>
#include <ElCLib.hxx>
#include <GeomConvert.hxx>
#include <Geom_BSplineCurve.hxx>
#include <Geom_BSplineSurface.hxx>
#include <Geom_Circle.hxx>
#include <Geom_Plane.hxx>
#include <Geom_TrimmedCurve.hxx>
#include <ShapeUpgrade_ShapeDivideClosed.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <gp_Circ.hxx>
#include <gp_Elips.hxx>
#include <gp_Pln.hxx>

#include "export/kernel/kernel.hpp"

namespace
{

const BRep_Builder builder;

TopoDS_Vertex vertex_at(Vec3 point)
{
    TopoDS_Vertex vertex;
    builder.MakeVertex(vertex, xyz(point), KERNEL_RESOLUTION);
    return vertex;
}

TopoDS_Solid solid_within(const std::vector<TopoDS_Face> &faces)
{
    TopoDS_Shell shell;
    builder.MakeShell(shell);
    for (const TopoDS_Face &face : faces)
        builder.Add(shell, face);
    shell.Closed(true);
    TopoDS_Solid solid;
    builder.MakeSolid(solid);
    builder.Add(solid, shell);
    return solid;
}

TopoDS_Face flat_face(const gp_Pln &plane, const std::vector<TopoDS_Shape> &edges)
{
    TopoDS_Wire wire;
    builder.MakeWire(wire);
    for (const TopoDS_Shape &edge : edges)
        builder.Add(wire, edge);
    wire.Closed(true);
    TopoDS_Face face;
    builder.MakeFace(face, new Geom_Plane(plane), KERNEL_RESOLUTION);
    builder.Add(face, wire);
    return face;
}

TopoDS_Shape polyhedron(const Order &order, const Form &form)
{
    const Vec3 *corners = order.corners.data() + form.first_corner;
    std::vector<TopoDS_Vertex> vertices(form.corner_count);
    for (Index i = 0; i < form.corner_count; i++)
        vertices[i] = vertex_at(corners[i]);
    std::map<std::pair<Index, Index>, TopoDS_Edge> edges;
    std::vector<TopoDS_Face> faces;
    for (Index f = form.first; f < form.first + form.count; f++) {
        const FormFace &face = order.faces[f];
        const gp_Pln plane(xyz(face.plane.centre), -gp_Dir(xyz(face.plane.inward)));
        std::vector<TopoDS_Shape> rim;
        for (Index i = 0; i < face.count; i++) {
            const Index from = order.rims[face.first + i];
            const Index to = order.rims[face.first + (i + 1) % face.count];
            TopoDS_Edge &edge = edges[std::minmax(from, to)];
            if (edge.IsNull())
                edge = BRepBuilderAPI_MakeEdge(vertices[std::min(from, to)], vertices[std::max(from, to)]);
            /* A welded corner lies a little off its planes. */
            builder.UpdateEdge(edge, 2 * greater(plane.Distance(xyz(corners[from])), plane.Distance(xyz(corners[to]))));
            rim.push_back(from < to ? edge : edge.Reversed());
        }
        faces.push_back(flat_face(plane, rim));
    }
    TopoDS_Solid solid = solid_within(faces);
    BRepLib::UpdateTolerances(solid);
    return solid;
}

/* Revolved, a circle that crosses the axis is a torus that passes through itself. Readers mistake which of its two
   sheets a face is on, but not if the surface is turned from a spline that is just the arc. */
bool makes_spindle(const Form &form, const Segment &arc)
{
    return form.kind == FORM_REVOLUTION && fabs(arc.centre.x) > KERNEL_RESOLUTION &&
           arc.centre.x < arc.radius - KERNEL_RESOLUTION;
}

TopoDS_Face profile_face(const Order &order, const Form &form)
{
    const Segment *segments = order.segments.data() + form.first;
    std::vector<TopoDS_Vertex> vertices(form.count);
    for (Index i = 0; i < form.count; i++)
        vertices[i] = vertex_at(vec3(segments[i].from.x, segments[i].from.y, 0));
    std::vector<TopoDS_Shape> edges;
    for (Index i = 0; i < form.count; i++) {
        const Segment &segment = segments[i];
        const TopoDS_Vertex &from = vertices[i];
        const TopoDS_Vertex &to = vertices[(i + 1) % form.count];
        if (!segment_is_arc(&segment)) {
            edges.push_back(BRepBuilderAPI_MakeEdge(from, to));
            continue;
        }
        /* A revolved circle is seen to be a torus only if its angles count from the side away from the axis. */
        const gp_Circ circle({gp_Pnt(segment.centre.x, segment.centre.y, 0), gp_Dir(0, 0, segment.turn), gp::DX()},
                             segment.radius);
        const double start = ElCLib::Parameter(circle, BRep_Tool::Pnt(from));
        Handle(Geom_Curve) arc = new Geom_TrimmedCurve(new Geom_Circle(circle), start, start + fabs(segment.turn));
        if (makes_spindle(form, segment))
            arc = GeomConvert::CurveToBSplineCurve(arc);
        edges.push_back(BRepBuilderAPI_MakeEdge(arc, from, to, arc->FirstParameter(), arc->LastParameter()));
    }
    return flat_face(gp_Pln(), edges);
}

gp_Trsf turn_about(const gp_Ax1 &axis, double angle)
{
    gp_Trsf turn;
    turn.SetRotation(axis, angle);
    return turn;
}

/* Off every axis, so that turning about it moves a sphere's poles as well as its seam. */
gp_Trsf tumble(double twist)
{
    return turn_about(gp_Ax1(gp::Origin(), gp_Dir(3, 2, 1)), twist);
}

TopoDS_Shape cone(const Form &form, const gp_Ax2 &axes)
{
    if (fabs(form.radii.x - form.radii.y) < KERNEL_RESOLUTION)
        return BRepPrimAPI_MakeCylinder(axes, form.radii.x, form.shift.z);
    return BRepPrimAPI_MakeCone(axes, form.radii.x, form.radii.y, form.shift.z);
}

TopoDS_Shape torus(const Form &form, const gp_Ax2 &axes, double twist)
{
    /* A tube that touches the axis needs its seam there. */
    const double seam = form.radii.x - form.radii.y < KERNEL_RESOLUTION ? PI : twist;
    const gp_Ax2 tube(axes.XDirection().XYZ() * form.radii.x, -axes.YDirection(), axes.XDirection());
    const TopoDS_Edge circle = BRepBuilderAPI_MakeEdge(gp_Circ(tube, form.radii.y), seam, seam + 2 * PI);
    return BRepPrimAPI_MakeRevol(flat_face(gp_Pln(tube), {circle}), gp::OZ());
}

TopoDS_Shape revolution(const Order &order, const Form &form, double twist)
{
    const TopoDS_Face face = profile_face(order, form);
    if (form.angle < 2 * PI)
        return BRepPrimAPI_MakeRevol(face, gp::OY(), form.angle);
    return BRepPrimAPI_MakeRevol(BRepBuilderAPI_Transform(face, turn_about(gp::OY(), twist), true), gp::OY());
}

/* Part of the unit circle, as a rational spline: it is exact, and stays so under any stretching. */
Handle(Geom_BSplineCurve) unit_arc(double from, double to)
{
    return GeomConvert::CurveToBSplineCurve(new Geom_TrimmedCurve(new Geom_Circle(gp::XOY(), 1), from, to));
}

/* Sweeps the unit circle along a meridian, whose x scales it and whose y lifts it, and maps the poles by `stretch`. */
TopoDS_Face stretched_revolution(const Geom_BSplineCurve &meridian, double twist, const gp_Mat &stretch)
{
    const Handle(Geom_BSplineCurve) circle = unit_arc(twist, twist + 2 * PI);
    TColgp_Array2OfPnt poles(1, circle->NbPoles(), 1, meridian.NbPoles());
    TColStd_Array2OfReal weights(1, circle->NbPoles(), 1, meridian.NbPoles());
    for (int u = 1; u <= circle->NbPoles(); u++) {
        for (int v = 1; v <= meridian.NbPoles(); v++) {
            const gp_XYZ pole = circle->Pole(u).XYZ() * meridian.Pole(v).X() + gp_XYZ(0, 0, meridian.Pole(v).Y());
            poles(u, v) = pole.Multiplied(stretch);
            weights(u, v) = circle->Weight(u) * meridian.Weight(v);
        }
    }
    const Handle(Geom_Surface) surface = new Geom_BSplineSurface(
        poles, weights, circle->Knots(), meridian.Knots(), circle->Multiplicities(), meridian.Multiplicities(),
        circle->Degree(), meridian.Degree(), circle->IsPeriodic(), false);
    return BRepBuilderAPI_MakeFace(surface, KERNEL_RESOLUTION);
}

TopoDS_Shape ellipsoid(const Form &form, double twist)
{
    gp_Mat stretch;
    stretch.SetDiagonal(form.radii.x, form.radii.y, form.radii.z);
    return solid_within({stretched_revolution(*unit_arc(-PI / 2, PI / 2), 0, stretch * tumble(twist).VectorialPart())});
}

TopoDS_Shape elliptic_cylinder(const Form &form, double twist)
{
    const gp_Ax2 axes(gp::Origin(), gp::DZ(), form.radii.x >= form.radii.y ? gp::DX() : gp::DY());
    const gp_Elips ellipse(axes, greater(form.radii.x, form.radii.y), lesser(form.radii.x, form.radii.y));
    const TopoDS_Edge edge = BRepBuilderAPI_MakeEdge(ellipse, twist, twist + 2 * PI);
    return BRepPrimAPI_MakePrism(flat_face(gp_Pln(), {edge}), gp_Vec(xyz(form.shift)));
}

TopoDS_Shape elliptic_cone(const Form &form, double twist)
{
    const gp_Pnt ends[] = {{1, 0, 0}, {form.top_scale, 1, 0}};
    const double knots[] = {0, 1};
    const int repeats[] = {2, 2};
    const Geom_BSplineCurve slope({ends[0], 1, 2}, {knots[0], 1, 2}, {repeats[0], 1, 2}, 1);
    const gp_Mat stretch(gp_XYZ(form.radii.x, 0, 0), gp_XYZ(0, form.radii.y, 0), xyz(form.shift));
    std::vector<TopoDS_Face> faces = {stretched_revolution(slope, twist, stretch)};
    for (TopExp_Explorer each(faces[0], TopAbs_EDGE); each.More(); each.Next()) {
        const TopoDS_Edge edge = TopoDS::Edge(each.Current());
        if (BRep_Tool::Degenerated(edge) || BRep_Tool::IsClosed(edge, faces[0]))
            continue;
        const double z = BRep_Tool::Pnt(TopoDS::Vertex(TopExp_Explorer(edge, TopAbs_VERTEX).Current())).Z();
        faces.push_back(flat_face(gp_Pln(gp_Pnt(0, 0, z), gp_Dir(0, 0, z - form.shift.z / 2)), {edge.Reversed()}));
    }
    return solid_within(faces);
}

TopoDS_Shape at_origin(const Order &order, const Form &form)
{
    const double twist = order.request.method.twist;
    const gp_Ax2 twisted = gp::XOY().Rotated(gp::OZ(), twist);
    switch (form.kind) {
    case FORM_SPHERE:
        return BRepPrimAPI_MakeSphere(gp::XOY().Transformed(tumble(twist)), form.radii.x);
    case FORM_CONE:
        return cone(form, twisted);
    case FORM_TORUS:
        return torus(form, twisted, twist);
    case FORM_EXTRUSION:
        return BRepPrimAPI_MakePrism(profile_face(order, form), gp_Vec(xyz(form.shift)));
    case FORM_REVOLUTION:
        return revolution(order, form, twist);
    case FORM_ELLIPSOID:
        return ellipsoid(form, twist);
    case FORM_ELLIPTIC_CONE:
        return form.top_scale == 1 ? elliptic_cylinder(form, twist) : elliptic_cone(form, twist);
    case FORM_FACES:
        break;
    }
    return polyhedron(order, form);
}

} // namespace

TopoDS_Shape build_body(const Order &order, const Form &form)
{
    TopoDS_Shape shape = at_origin(order, form);
    if (form.kind == FORM_FACES)
        return shape;
    gp_Trsf move;
    move.SetDisplacement(gp::XOY(), gp_Ax3(xyz(form.frame.origin), xyz(form.frame.z), xyz(form.frame.x)));
    shape = BRepBuilderAPI_Transform(shape, move, true);
    if ((order.request.method.flags & METHOD_SPLIT) == 0)
        return shape;
    ShapeUpgrade_ShapeDivideClosed divider(shape);
    divider.Perform();
    return divider.Result();
}
