/* For tests: what Open CASCADE makes of a STEP file. `step_probe FILE` prints a line for each product that is not an
   assembly, with tabs between: name, valid (1 or 0), solids, volume in mm^3, and the centroid's x, y and z in mm.
   `step_probe --tree FILE` prints instead what the file states of each product, assemblies too: name, volume, area,
   centroid, colour as #RRGGBB or "none", and the names of its members.
   The exit status is 1 if the file cannot be read, or has an entity that the kernel rejects. */
#include <cstdio>
#include <cstring>
#include <vector>

#include <BRepCheck_Analyzer.hxx>
#include <BRepGProp.hxx>
#include <GProp_GProps.hxx>
#include <Interface_CheckIterator.hxx>
#include <Message.hxx>
#include <Message_Messenger.hxx>
#include <Quantity_Color.hxx>
#include <STEPCAFControl_Reader.hxx>
#include <TDF_LabelSequence.hxx>
#include <TDataStd_Name.hxx>
#include <TDocStd_Document.hxx>
#include <TopExp_Explorer.hxx>
#include <XCAFDoc_Area.hxx>
#include <XCAFDoc_Centroid.hxx>
#include <XCAFDoc_ColorTool.hxx>
#include <XCAFDoc_DocumentTool.hxx>
#include <XCAFDoc_ShapeTool.hxx>
#include <XCAFDoc_Volume.hxx>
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

void print_statements(const TDF_Label &label)
{
    double volume = 0;
    double area = 0;
    gp_Pnt centroid;
    Quantity_Color colour;
    XCAFDoc_Volume::Get(label, volume);
    XCAFDoc_Area::Get(label, area);
    XCAFDoc_Centroid::Get(label, centroid);
    const bool coloured = XCAFDoc_DocumentTool::ColorTool(label)->GetColor(label, XCAFDoc_ColorSurf, colour);
    print_name(label);
    std::printf("\t%.12g\t%.12g\t%.12g\t%.12g\t%.12g\t%s", volume, area, centroid.X(), centroid.Y(), centroid.Z(),
                coloured ? Quantity_Color::ColorToHex(colour).ToCString() : "none");
    TDF_LabelSequence members;
    XCAFDoc_ShapeTool::GetComponents(label, members);
    for (const TDF_Label &member : members) {
        TDF_Label product;
        XCAFDoc_ShapeTool::GetReferredShape(member, product);
        std::printf("\t");
        print_name(product);
    }
    std::printf("\n");
}

bool probe(const char *path, bool tree)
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
        if (tree)
            print_statements(product);
        else if (!XCAFDoc_ShapeTool::IsAssembly(product))
            print_part(product);
    return true;
}

} // namespace

int main(int count, char **words)
{
    const bool tree = count == 3 && std::strcmp(words[1], "--tree") == 0;
    if (count != 2 && !tree) {
        (void)std::fputs("Usage: step_probe [--tree] FILE\n", stderr);
        return 2;
    }
    try {
        if (probe(words[count - 1], tree))
            return 0;
    } catch (const Standard_Failure &failure) {
        (void)std::fprintf(stderr, "%s\n", failure.GetMessageString());
    }
    (void)std::fprintf(stderr, "%s: Open CASCADE cannot read it\n", words[count - 1]);
    return 1;
}
