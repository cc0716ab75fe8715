/* Works through a part's chains of steps. */
#include <BRepAlgoAPI_BooleanOperation.hxx>
#include <BRepBuilderAPI_Copy.hxx>
#include <BRep_Builder.hxx>
#include <ShapeUpgrade_UnifySameDomain.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS_Compound.hxx>

#include "export/kernel/kernel.hpp"

namespace
{

/* Kept apart, since the solids of one operand of a boolean may not touch each other. */
using Solids = TopTools_ListOfShape;

void add_solids(const TopoDS_Shape &shape, Solids &solids)
{
    for (TopExp_Explorer each(shape, TopAbs_SOLID); each.More(); each.Next())
        solids.Append(each.Current());
}

TopoDS_Shape compound_of(const Solids &solids)
{
    const BRep_Builder builder;
    TopoDS_Compound compound;
    builder.MakeCompound(compound);
    for (const TopoDS_Shape &solid : solids)
        builder.Add(compound, solid);
    return compound;
}

Solids combine(KernelOperation operation, Solids left, Solids right, double fuzz)
{
    /* Tools that overlap each other must still be united. */
    if (operation == KERNEL_UNITE && left.IsEmpty() && !right.IsEmpty()) {
        left.Append(right.First());
        right.RemoveFirst();
    }
    if (left.IsEmpty() || right.IsEmpty())
        return operation == KERNEL_INTERSECT ? Solids() : left;
    BRepAlgoAPI_BooleanOperation boolean;
    boolean.SetOperation(operation == KERNEL_UNITE      ? BOPAlgo_FUSE
                         : operation == KERNEL_SUBTRACT ? BOPAlgo_CUT
                                                        : BOPAlgo_COMMON);
    boolean.SetArguments(left);
    boolean.SetTools(right);
    boolean.SetFuzzyValue(fuzz);
    boolean.SetUseOBB(true);
    boolean.SetToFillHistory(false);
    boolean.SetCheckInverted(false);
    boolean.Build();
    insist(!boolean.HasErrors());
    Solids result;
    add_solids(boolean.Shape(), result);
    return result;
}

class Chains
{
  public:
    Chains(const Order &given, KernelReply &progress) : order(given), reply(progress)
    {
    }

    /* Applies steps that all have one operation. */
    void apply(Index first, Index end)
    {
        const KernelOperation operation = order.steps[first].operation;
        const Method &method = order.request.method;
        if (operation == KERNEL_BEGIN) {
            Solids start;
            add_operand(first, start);
            results.push_back(start);
            return;
        }
        const bool singly = (method.flags & METHOD_ONE_BY_ONE) != 0 || operation == KERNEL_INTERSECT;
        Solids tools;
        for (Index done = 1; done <= end - first; done++) {
            add_operand((method.flags & METHOD_BACKWARDS) != 0 ? end - done : first + done - 1, tools);
            if (!singly && done < end - first)
                continue;
            reply.outcome = KERNEL_BAD_BOOLEAN;
            results.back() = combine(operation, results.back(), tools, method.fuzz);
            tools.Clear();
        }
    }

    const Solids &last() const
    {
        return results.back();
    }

  private:
    /* A chain is copied, as a boolean may change its operands. */
    void add_operand(Index index, Solids &solids)
    {
        const KernelStep &step = order.steps[index];
        reply.outcome = KERNEL_BAD_BODY;
        reply.step = index;
        if (step.chain == NO_INDEX)
            add_solids(build_body(order, step.form), solids);
        else
            add_solids(BRepBuilderAPI_Copy(compound_of(results[step.chain])), solids);
    }

    const Order &order;
    KernelReply &reply;
    std::vector<Solids> results;
};

} // namespace

TopoDS_Shape build_part(const Order &order, KernelReply &reply)
{
    Chains chains(order, reply);
    const std::vector<KernelStep> &steps = order.steps;
    for (Index first = 0, end = 1; first < steps.size(); first = end++) {
        while (end < steps.size() && steps[end].operation == steps[first].operation &&
               steps[end].operation != KERNEL_BEGIN)
            end++;
        chains.apply(first, end);
    }
    reply.outcome = KERNEL_INVALID;
    if (chains.last().IsEmpty())
        return {};
    if (steps.size() == 1 || (order.request.method.flags & METHOD_UNMERGED) != 0)
        return compound_of(chains.last());
    Solids merged;
    for (const TopoDS_Shape &solid : chains.last()) {
        ShapeUpgrade_UnifySameDomain merger(solid);
        merger.Build();
        add_solids(merger.Shape(), merged);
    }
    return compound_of(merged);
}
