/* The parts of cadi-kernel. Each may throw what Open CASCADE throws. */
#ifndef EXPORT_KERNEL_KERNEL_HPP
#define EXPORT_KERNEL_KERNEL_HPP

#include <string>
#include <vector>

#include <Standard_Failure.hxx>
#include <TopoDS_Shape.hxx>
#include <gp_Dir.hxx>
#include <gp_Pnt.hxx>

#include "export/protocol.h"

struct Order {
    KernelRequest request;
    std::vector<KernelStep> steps;
    std::vector<Segment> segments;
    std::vector<FormFace> faces;
    std::vector<Index> rims;
    std::vector<Vec3> corners;
    std::vector<Vec3> landmarks;
};

/* While the work goes on, reply.outcome and reply.step say what an exception would mean. */
struct Answer {
    KernelReply reply;
    std::vector<Index> missed;
    std::vector<FaceSample> samples;
    std::vector<Triangle> mesh;
    std::string entities;
    std::vector<Index> solids;
};

inline void insist(bool condition)
{
    if (!condition)
        throw Standard_Failure();
}

inline gp_XYZ xyz(Vec3 v)
{
    return {v.x, v.y, v.z};
}

inline Vec3 from_xyz(const gp_XYZ &v)
{
    return vec3(v.X(), v.Y(), v.Z());
}

/* bodies.cpp */
TopoDS_Shape build_body(const Order &order, const Form &form);

/* booleans.cpp: a compound of solids, or a null shape if nothing is left. */
TopoDS_Shape build_part(const Order &order, KernelReply &reply);

/* step_text.cpp: fills in the entities, and returns what a reader makes of them. */
TopoDS_Shape write_and_read_step(const TopoDS_Shape &shape, Answer &answer);
void prepare_step();

/* properties.cpp */
Properties properties_of(const TopoDS_Shape &shape);

/* survey.cpp */
bool is_sound(const TopoDS_Shape &shape);
void survey_faces(const TopoDS_Shape &shape, const Order &order, Answer &answer);
std::vector<Triangle> mesh_of(const TopoDS_Shape &shape, double deflection);

#endif
