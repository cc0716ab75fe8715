/* Volume, area and centroid, as integrals round the edges of each face (Green's theorem). Open CASCADE's own quick
   method refines only the volume, and puts an ellipsoid's centroid off by a thousandth of its size; its careful one
   can take minutes. */
#include <array>

#include <BRepAdaptor_Curve2d.hxx>
#include <BRepAdaptor_Surface.hxx>
#include <BRepBndLib.hxx>
#include <Bnd_Box.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>

#include "export/kernel/kernel.hpp"

namespace
{

constexpr double RELATIVE_ERROR = 1e-8;
constexpr int MOST_HALVINGS = 10;

/* Volume and moment are in shares of the part's size, so that all five are of one magnitude. */
struct Sums {
    double area = 0, volume = 0;
    gp_XYZ moment;

    void add(const Sums &other, double weight)
    {
        area += weight * other.area;
        volume += weight * other.volume;
        moment += weight * other.moment;
    }

    double magnitude() const
    {
        return fabs(area) + fabs(volume) + moment.Modulus();
    }
};

/* Gauss and Legendre's rule of six points. */
template <typename Function> Sums estimate(const Function &function, double from, double to)
{
    constexpr std::array<Vec2, 3> rule = {{{0.2386191860831969, 0.4679139345726910},
                                           {0.6612093864662645, 0.3607615730481386},
                                           {0.9324695142031521, 0.1713244923791704}}};
    const double half = (to - from) / 2;
    Sums sums;
    for (const Vec2 &node : rule)
        for (const double side : {-half, half})
            sums.add(function(from + half + side * node.x), half * node.y);
    return sums;
}

/* Halves each stretch until that changes its integral by less than the relative error, or than `noise`. */
template <typename Function> Sums integrate(const Function &function, double from, double to, double noise)
{
    struct Stretch {
        double from, to;
        Sums sums;
        int halvings;
    };
    std::vector<Stretch> open = {{from, to, estimate(function, from, to), 0}};
    const double allowed = RELATIVE_ERROR * open[0].sums.magnitude() + noise;
    Sums total;
    while (!open.empty()) {
        Stretch whole = open.back();
        open.pop_back();
        const double middle = (whole.from + whole.to) / 2;
        Sums first = estimate(function, whole.from, middle);
        const Sums second = estimate(function, middle, whole.to);
        whole.sums.add(first, -1);
        whole.sums.add(second, -1);
        if (whole.sums.magnitude() > allowed && whole.halvings < MOST_HALVINGS) {
            open.push_back({whole.from, middle, first, whole.halvings + 1});
            open.push_back({middle, whole.to, second, whole.halvings + 1});
        } else {
            first.add(second, 1);
            total.add(first, 1);
        }
    }
    return total;
}

class FaceIntegral
{
  public:
    FaceIntegral(const TopoDS_Face &given, const gp_XYZ &about, double unit)
        : face(TopoDS::Face(given.Oriented(TopAbs_FORWARD))), surface(face), centre(about), size(unit),
          outward(given.Orientation() == TopAbs_REVERSED ? -1 : 1), knots(1, surface.NbUIntervals(GeomAbs_CN) + 1)
    {
        surface.UIntervals(knots, GeomAbs_CN);
    }

    Sums total() const
    {
        Sums sums;
        for (TopExp_Explorer edge(face, TopAbs_EDGE); edge.More(); edge.Next()) {
            const TopAbs_Orientation sense = edge.Current().Orientation();
            if (sense == TopAbs_FORWARD || sense == TopAbs_REVERSED)
                sums.add(along(TopoDS::Edge(edge.Current())), sense == TopAbs_FORWARD ? 1 : -1);
        }
        return sums;
    }

  private:
    /* Of the thin cone from the centre to a bit of the surface. */
    Sums density(double u, double v) const
    {
        gp_Pnt point;
        gp_Vec along_u;
        gp_Vec along_v;
        surface.D1(u, v, point, along_u, along_v);
        const gp_XYZ normal = (along_u ^ along_v).XYZ() * (outward / size / size);
        const gp_XYZ place = (point.XYZ() - centre) / size;
        const double volume = place.Dot(normal) / 3;
        return {normal.Modulus(), volume, place * (0.75 * volume)};
    }

    /* From the face's least u to the point, a smooth piece at a time. */
    Sums strip(const gp_Pnt2d &end) const
    {
        const auto at = [&](double u) { return density(u, end.Y()); };
        Sums sums;
        for (int i = 1; i < knots.Upper() && (i == 1 || knots(i) < end.X()); i++) {
            const double to = i + 1 < knots.Upper() ? lesser(knots(i + 1), end.X()) : end.X();
            sums.add(integrate(at, knots(i), to, 0), 1);
        }
        return sums;
    }

    Sums along(const TopoDS_Edge &edge) const
    {
        const BRepAdaptor_Curve2d curve(edge, face);
        const auto at = [&](double t) {
            gp_Pnt2d point;
            gp_Vec2d tangent;
            curve.D1(t, point, tangent);
            Sums sums;
            if (tangent.Y() != 0)
                sums.add(strip(point), tangent.Y());
            return sums;
        };
        return integrate(at, curve.FirstParameter(), curve.LastParameter(), RELATIVE_ERROR * RELATIVE_ERROR);
    }

    TopoDS_Face face;
    BRepAdaptor_Surface surface;
    gp_XYZ centre;
    double size, outward;
    TColStd_Array1OfReal knots;
};

} // namespace

Properties properties_of(const TopoDS_Shape &shape)
{
    Bnd_Box box;
    BRepBndLib::Add(shape, box, false);
    const gp_XYZ centre = (box.CornerMin().XYZ() + box.CornerMax().XYZ()) / 2;
    const double size = sqrt(box.SquareExtent());
    Sums sums;
    for (TopExp_Explorer face(shape, TopAbs_FACE); face.More(); face.Next())
        sums.add(FaceIntegral(TopoDS::Face(face.Current()), centre, size).total(), 1);
    insist(sums.volume > 0);
    return {sums.volume * size * size * size, sums.area * size * size,
            from_xyz(centre + sums.moment * (size / sums.volume))};
}
