/* A shape's solids as STEP entities. They are read back at once, because Open CASCADE can spoil a good solid on its
   way through a file. The products round them are export/step_file.c's job. */
#include <sstream>

#include <BRepPrimAPI_MakeCylinder.hxx>
#include <BRep_Tool.hxx>
#include <Interface_Static.hxx>
#include <STEPControl_Controller.hxx>
#include <STEPControl_Reader.hxx>
#include <STEPControl_Writer.hxx>
#include <StepBasic_UncertaintyMeasureWithUnit.hxx>
#include <StepData_Protocol.hxx>
#include <StepData_StepModel.hxx>
#include <StepData_StepWriter.hxx>
#include <StepShape_ManifoldSolidBrep.hxx>

#include "export/kernel/kernel.hpp"

namespace
{

std::string text_of(const Handle(StepData_StepModel) & model)
{
    StepData_StepWriter writer(model);
    /* The default loses digits. Its suppression of zeros, which this turns off, spoils numbers so long. */
    writer.FloatWriter().SetFormat("%.14E");
    writer.SendModel(Handle(StepData_Protocol)::DownCast(model->Protocol()));
    std::ostringstream text;
    insist(writer.Print(text));
    return text.str();
}

void extract_solids(const Handle(StepData_StepModel) & whole, Answer &answer)
{
    const Handle(StepData_StepModel) model = new StepData_StepModel;
    model->SetProtocol(whole->Protocol());
    for (int i = 1; i <= whole->NbEntities(); i++) {
        if (const auto stated = Handle(StepBasic_UncertaintyMeasureWithUnit)::DownCast(whole->Value(i)))
            answer.reply.uncertainty = stated->ValueComponent();
        if (whole->Value(i)->IsKind(STANDARD_TYPE(StepShape_ManifoldSolidBrep))) {
            model->AddWithRefs(whole->Value(i));
            answer.solids.push_back(static_cast<Index>(model->Number(whole->Value(i))));
        }
    }
    const std::string text = text_of(model);
    const size_t start = text.find("\n#") + 1;
    answer.entities = text.substr(start, text.rfind("ENDSEC;") - start);
    answer.reply.entity_count = static_cast<Index>(model->NbEntities());
}

} // namespace

TopoDS_Shape write_and_read_step(const TopoDS_Shape &shape, Answer &answer)
{
    answer.reply.gap = BRep_Tool::MaxTolerance(shape, TopAbs_VERTEX);
    STEPControl_Writer writer;
    insist(writer.Transfer(shape, STEPControl_AsIs) == IFSelect_RetDone);
    std::istringstream text(text_of(writer.Model()));
    extract_solids(writer.Model(), answer);
    insist(answer.solids.size() == static_cast<size_t>(shape.NbChildren()));

    STEPControl_Reader reader;
    insist(reader.ReadStream("solid", text) == IFSelect_RetDone && reader.TransferRoots() == 1);
    return reader.OneShape();
}

void prepare_step()
{
    STEPControl_Controller::Init();
    Interface_Static::SetCVal("write.step.schema", "AP242DIS");
    Interface_Static::SetCVal("write.step.unit", "MM");
    Interface_Static::SetCVal("write.step.assembly", "Off");
    Interface_Static::SetIVal("write.precision.mode", 1); /* state the greatest of the tolerances */
    /* The tables that are built on first use are then built once, not for each part. */
    Answer unused = {};
    write_and_read_step(BRepPrimAPI_MakeCylinder(1, 1), unused);
}
