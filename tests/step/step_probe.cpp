/* For tests: what Open CASCADE makes of a STEP file. `step_probe FILE` prints a line for each product that is not an
   assembly, with tabs between: name, valid (1 or 0), solids, volume in mm^3, and the centroid's x, y and z in mm.
   The exit status is 1 if the file cannot be read, or has an entity that the kernel rejects. */
#include <cstdio>
#include <vector>

#include <BRepCheck_Analyzer.hxx>
#include <BRepGProp.hxx>
#include <GProp_GProps.hxx>
#include <Interface_CheckIterator.hxx>
#include <Message.hxx>
#include <Message_Messenger.hxx>
#include <STEPCAFControl_Reader.hxx>
#include <TDF_LabelSequence.hxx>
#include <TDataStd_Name.hxx>
#include <TDocStd_Document.hxx>
#include <TopExp_Explorer.hxx>
#include <XCAFDoc_DocumentTool.hxx>
#include <XCAFDoc_ShapeTool.hxx>
#include <XSControl_WorkSession.hxx>

namespace
{

/* The relative error that the integration aims for. */
constexpr double VOLUME_ERROR = 1e-10;

void print_name(const TDF_Label &label)
{
    Handle(TDataStd_Name) name;
    if (!label.FindAttribute(TDataStd_Name::GetID(), name))
        return;
    std::vector<char> bytes(static_cast<size_t>(name->Get().LengthOfCString()) + 1);
    Standard_PCharacter text = bytes.data();
    name->Get().ToUTF8CString(text);
    std::printf("%s", text);
}

void print_part(const TDF_Label &label)
{
    const TopoDS_Shape shape = XCAFDoc_ShapeTool::GetShape(label);
    int solids = 0;
    for (TopExp_Explorer solid(shape, TopAbs_SOLID); solid.More(); solid.Next())
        solids++;
    GProp_GProps mass;
    BRepGProp::VolumeProperties(shape, mass, VOLUME_ERROR);
    const gp_Pnt centroid = mass.CentreOfMass();
    print_name(label);
    std::printf("\t%d\t%d\t%.12g\t%.12g\t%.12g\t%.12g\n", BRepCheck_Analyzer(shape).IsValid() ? 1 : 0, solids,
                mass.Mass(), centroid.X(), centroid.Y(), centroid.Z());
}

bool probe(const char *path)
{
    Message::DefaultMessenger()->ChangePrinters().Clear();
    STEPCAFControl_Reader reader;
    Handle(TDocStd_Document) document = new TDocStd_Document("BinXCAF");
    if (reader.ReadFile(path) != IFSelect_RetDone || !reader.Reader().WS()->ModelCheckList().IsEmpty(true) ||
        !reader.Transfer(document))
        return false;
    TDF_LabelSequence products;
    XCAFDoc_DocumentTool::ShapeTool(document->Main())->GetShapes(products);
    for (const TDF_Label &product : products)
        if (!XCAFDoc_ShapeTool::IsAssembly(product))
            print_part(product);
    return true;
}

} // namespace

int main(int count, char **words)
{
    if (count != 2) {
        (void)std::fputs("Usage: step_probe FILE\n", stderr);
        return 2;
    }
    try {
        if (probe(words[1]))
            return 0;
    } catch (const Standard_Failure &failure) {
        (void)std::fprintf(stderr, "%s\n", failure.GetMessageString());
    }
    (void)std::fprintf(stderr, "%s: Open CASCADE cannot read it\n", words[1]);
    return 1;
}
