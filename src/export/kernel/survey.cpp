/* What cadi needs to know of a solid to judge it, and its mesh. */
#include <algorithm>

#include <BRepAdaptor_Surface.hxx>
#include <BRepBndLib.hxx>
#include <BRepBuilderAPI_MakeVertex.hxx>
#include <BRepCheck_Analyzer.hxx>
#include <BRepExtrema_DistShapeShape.hxx>
#include <BRepMesh_IncrementalMesh.hxx>
#include <BRepTools.hxx>
#include <BRepTopAdaptor_FClass2d.hxx>
#include <BRep_Tool.hxx>
#include <Poly_Triangulation.hxx>
#include <ShapeAnalysis_Surface.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>

#include "export/kernel/kernel.hpp"

namespace
{

/* However coarse the tolerance, a facet turns by no more radians than this, so that small holes stay round. */
constexpr double FACET_ANGLE = 0.5;

constexpr int SAMPLES_A_FACE = 8;
constexpr int TRIES_A_FACE = 64;

bool surrounds(const BRepTopAdaptor_FClass2d &rim, const gp_Pnt2d &at, Vec2 margin)
{
    const Vec2 steps[] = {{0, 0}, {margin.x, 0}, {-margin.x, 0}, {0, margin.y}, {0, -margin.y}};
    return std::all_of(std::begin(steps), std::end(steps), [&](Vec2 step) {
        return rim.Perform(gp_Pnt2d(at.X() + step.x, at.Y() + step.y), false) == TopAbs_IN;
    });
}

/* Samples keep clear of the edges, which are only as exact as their tolerances. */
void sample_face(const TopoDS_Face &face, const BRepTopAdaptor_FClass2d &rim, double tolerance,
                 std::vector<FaceSample> &samples)
{
    const double clear = 2 * (tolerance + BRep_Tool::MaxTolerance(face, TopAbs_EDGE));
    Vec2 low;
    Vec2 high;
    BRepTools::UVBounds(face, low.x, high.x, low.y, high.y);
    const BRepAdaptor_Surface surface(face, false);
    for (int i = 1, found = 0; i <= TRIES_A_FACE && found < SAMPLES_A_FACE; i++) {
        /* Steps by the plastic number fill a square evenly, and keep off its lines of symmetry. */
        const gp_Pnt2d at(low.x + (high.x - low.x) * fmod(i * 0.7548776662466927, 1),
                          low.y + (high.y - low.y) * fmod(i * 0.5698402909980532, 1));
        gp_Pnt point;
        gp_Vec along_u;
        gp_Vec along_v;
        surface.D1(at.X(), at.Y(), point, along_u, along_v);
        if (!surrounds(rim, at, vec2(clear / along_u.Magnitude(), clear / along_v.Magnitude())))
            continue;
        const gp_Vec outward = face.Orientation() == TopAbs_REVERSED ? along_v ^ along_u : along_u ^ along_v;
        samples.push_back({from_xyz(point.XYZ()), vec3_unit(from_xyz(outward.XYZ()))});
        found++;
    }
}

/* The landmarks in order along a slanted line, so that a face need look only at those beside it. */
class Landmarks
{
  public:
    explicit Landmarks(const Order &order)
        : points(order.landmarks), tolerance(order.request.tolerance), found(points.size())
    {
        for (Index i = 0; i < points.size(); i++)
            sorted.emplace_back(position(xyz(points[i])), i);
        std::sort(sorted.begin(), sorted.end());
    }

    void find_on(const TopoDS_Face &face, const BRepTopAdaptor_FClass2d &rim)
    {
        Bnd_Box box;
        BRepBndLib::Add(face, box, false);
        box.Enlarge(tolerance);
        ShapeAnalysis_Surface surface(BRep_Tool::Surface(face));
        const double last = position(box.CornerMax());
        for (auto at = std::lower_bound(sorted.begin(), sorted.end(), Entry(position(box.CornerMin()), 0));
             at != sorted.end() && at->first <= last; ++at) {
            const gp_Pnt point = xyz(points[at->second]);
            if (found[at->second] || box.IsOut(point))
                continue;
            const gp_Pnt2d foot = surface.ValueOfUV(point, KERNEL_RESOLUTION);
            found[at->second] = surface.Gap() <= tolerance && rim.Perform(foot) != TopAbs_OUT;
        }
    }

    /* The quick test can fail next to an edge. A slow one has the last word, unless too much is amiss for that. */
    std::vector<Index> missed_by(const TopoDS_Shape &shape) const
    {
        constexpr size_t MOST_CONFIRMED = 16;
        std::vector<Index> missed;
        for (Index i = 0; i < points.size(); i++)
            if (!found[i] && (missed.size() >= MOST_CONFIRMED || !touches(shape, points[i])))
                missed.push_back(i);
        return missed;
    }

  private:
    using Entry = std::pair<double, Index>;

    static double position(const gp_Pnt &point)
    {
        return point.X() + 0.7 * point.Y() + 0.4 * point.Z();
    }

    bool touches(const TopoDS_Shape &shape, Vec3 point) const
    {
        for (TopExp_Explorer shell(shape, TopAbs_SHELL); shell.More(); shell.Next()) {
            const BRepExtrema_DistShapeShape gap(BRepBuilderAPI_MakeVertex(xyz(point)), shell.Current());
            if (gap.IsDone() && gap.Value() <= tolerance)
                return true;
        }
        return false;
    }

    const std::vector<Vec3> &points;
    double tolerance;
    std::vector<bool> found;
    std::vector<Entry> sorted;
};

} // namespace

bool is_sound(const TopoDS_Shape &shape)
{
    for (TopExp_Explorer shell(shape, TopAbs_SHELL); shell.More(); shell.Next())
        if (!BRep_Tool::IsClosed(shell.Current()))
            return false;
    /* A face that is inside a solid, or in none, bounds nothing. */
    for (TopExp_Explorer face(shape, TopAbs_FACE); face.More(); face.Next())
        if (face.Current().Orientation() != TopAbs_FORWARD && face.Current().Orientation() != TopAbs_REVERSED)
            return false;
    return !TopExp_Explorer(shape, TopAbs_FACE, TopAbs_SOLID).More() && BRepCheck_Analyzer(shape).IsValid();
}

void survey_faces(const TopoDS_Shape &shape, const Order &order, Answer &answer)
{
    Landmarks landmarks(order);
    for (TopExp_Explorer each(shape, TopAbs_FACE); each.More(); each.Next()) {
        const TopoDS_Face &face = TopoDS::Face(each.Current());
        const BRepTopAdaptor_FClass2d rim(face, Precision::PConfusion());
        sample_face(face, rim, order.request.tolerance, answer.samples);
        landmarks.find_on(face, rim);
    }
    answer.missed = landmarks.missed_by(shape);
}

std::vector<Triangle> mesh_of(const TopoDS_Shape &shape, double deflection)
{
    const BRepMesh_IncrementalMesh mesher(shape, deflection, false, FACET_ANGLE);
    std::vector<Triangle> mesh;
    for (TopExp_Explorer face(shape, TopAbs_FACE); face.More(); face.Next()) {
        TopLoc_Location location;
        const Handle(Poly_Triangulation) facets = BRep_Tool::Triangulation(TopoDS::Face(face.Current()), location);
        const bool reversed = face.Current().Orientation() == TopAbs_REVERSED;
        for (int t = 1; !facets.IsNull() && t <= facets->NbTriangles(); t++) {
            Triangle triangle;
            for (int corner = 0; corner < 3; corner++) {
                const int node = facets->Triangle(t).Value(reversed ? 3 - corner : 1 + corner);
                const gp_Pnt point = facets->Node(node).Transformed(location);
                /* Adding zero makes one number of -0 and 0, for readers that match corners by their bytes. */
                for (int axis = 0; axis < 3; axis++)
                    triangle.corners[corner][axis] = static_cast<float>(point.Coord(axis + 1)) + 0.0F;
            }
            mesh.push_back(triangle);
        }
    }
    return mesh;
}
