#include "export/product.h"

#include <float.h>
#include <sys/wait.h>

#include "export/mesh.h"

enum { BASE_SECONDS = 30, MOST_TIMEOUTS = 2, MOST_REFINEMENTS = 3 };

/* Relative to the part's size: how far a solid's surface may be from the part's, and by default a mesh's. */
#define SURFACE_TOLERANCE 1e-7
#define MESH_TOLERANCE 5e-4

/* Relative too: a solid whose faces meet less well than this is taken only if there is no other. */
#define LOOSE_JOINT 1e-4

/* Beyond these the kernel's fixed resolution is too coarse for the part, or too fine for double precision. */
#define SMALLEST_PART (1e2 * KERNEL_RESOLUTION)
#define FARTHEST_PART (1e15 * KERNEL_RESOLUTION)

/* In the order tried. Fuzz is relative to the part's size here, and stays below the rounding of five-digit cards. */
static const Method methods[] = {
    {0, 0, 0},
    {METHOD_UNMERGED, 0, 0},
    {METHOD_ONE_BY_ONE, 0.7, 0},
    {METHOD_SPLIT | METHOD_UNMERGED, 0, 0},
    {METHOD_ONE_BY_ONE | METHOD_BACKWARDS | METHOD_UNMERGED, 2.3, 1e-8},
    {METHOD_SPLIT | METHOD_UNMERGED, 1.1, 1e-7},
    {METHOD_ONE_BY_ONE | METHOD_UNMERGED, PI / 2, 1e-7},
    {METHOD_UNMERGED, 0, 1e-6},
    {METHOD_ONE_BY_ONE | METHOD_SPLIT | METHOD_UNMERGED, 4.1, 1e-6},
    {METHOD_BACKWARDS | METHOD_UNMERGED, 2.9, 1e-5},
    {METHOD_ONE_BY_ONE | METHOD_SPLIT | METHOD_UNMERGED, 0, 1e-5},
};

typedef struct {
    Product *product;
    Kernel *kernel;
    Truth truth;
    Recipe recipe;
    double mesh_tolerance; /* 0 for STEP */
    unsigned seconds;
    size_t timeouts, refinements;
    const Method *loose; /* the first that gave the right solid, but with loose joints */
    bool takes_loose;
    Text fault; /* of the attempt in hand */
    Place place;
} Maker;

static ProductState explain_silence(Maker *maker, LinkOutcome outcome)
{
    const int status = maker->kernel->last_status;
    if (outcome == LINK_TIMED_OUT) {
        maker->timeouts++;
        text_printf(&maker->fault, "Open CASCADE did not finish within %u s (CADI_KERNEL_SECONDS sets the limit)",
                    maker->seconds);
    } else if (outcome == LINK_CRASHED) {
        text_add(&maker->fault, "Open CASCADE crashed");
        if (WIFSIGNALED(status))
            text_printf(&maker->fault, " (signal %d)", WTERMSIG(status));
    }
    return outcome == LINK_NO_START    ? PRODUCT_NO_KERNEL
           : outcome == LINK_NO_MEMORY ? PRODUCT_NO_MEMORY
                                       : PRODUCT_FAILED;
}

static ProductState explain_refusal(Maker *maker, const KernelReply *reply)
{
    static const char *const reasons[KERNEL_OUTCOMES] = {
        [KERNEL_BAD_BODY] = "Open CASCADE cannot build one of its bodies",
        [KERNEL_BAD_BOOLEAN] = "a boolean failed in Open CASCADE",
        [KERNEL_INVALID] = "Open CASCADE's result is not a valid solid",
        [KERNEL_SPOILT_BY_STEP] = "the solid is not the same when read back from STEP",
        [KERNEL_BAD_MESH] = "Open CASCADE cannot mesh it",
    };
    const Body *body = maker->truth.scene.steps.items[reply->step].body;
    if (reply->outcome == KERNEL_BAD_BODY && body != NULL) {
        maker->place = body->place;
        text_printf(&maker->fault, "Open CASCADE cannot build this %s", body_type(body)->name);
    } else {
        text_add(&maker->fault, reasons[reply->outcome]);
    }
    return PRODUCT_FAILED;
}

static ProductState judge_mesh(Maker *maker)
{
    Text fault = {0};
    const MeshVerdict verdict = mesh_settle(&maker->product->solid, &maker->truth, maker->mesh_tolerance, &fault);
    if (verdict == MESH_GOOD)
        return PRODUCT_MADE;
    text_free(&maker->fault);
    maker->fault = fault;
    maker->refinements += maker->refinements < MOST_REFINEMENTS;
    return verdict == MESH_FAULTY ? PRODUCT_FAILED : PRODUCT_NO_MEMORY;
}

static ProductState judge_joints(Maker *maker, const Method *method)
{
    const double gap = maker->product->solid.reply.gap;
    if (gap <= LOOSE_JOINT * maker->truth.size + 10 * KERNEL_RESOLUTION)
        return PRODUCT_MADE;
    text_printf(&maker->fault, "%sthe faces meet only within %.2g mm", maker->fault.length > 0 ? ", and " : "", gap);
    maker->loose = maker->loose != NULL ? maker->loose : method;
    return maker->takes_loose ? PRODUCT_MADE : PRODUCT_FAILED;
}

static ProductState attempt(Maker *maker, const Method *listed)
{
    Method method = *listed;
    Truth *truth = &maker->truth;
    Solid *solid = &maker->product->solid;
    method.fuzz *= truth->size;
    /* The mesher takes its deflection only as a guide. */
    const KernelRequest request = {method, 10 * KERNEL_RESOLUTION + SURFACE_TOLERANCE * truth->size + 3 * method.fuzz,
                                   maker->mesh_tolerance / (double)(2U << maker->refinements), maker->seconds};
    if (!recipe_write(&maker->recipe, &truth->scene, truth->scale, 4 * KERNEL_RESOLUTION + method.fuzz))
        return PRODUCT_NO_MEMORY;
    const LinkOutcome outcome = kernel_build(maker->kernel, &request, &maker->recipe, &truth->landmarks, solid);
    if (outcome != LINK_ANSWERED)
        return explain_silence(maker, outcome);
    if (solid->reply.outcome != KERNEL_BUILT)
        return explain_refusal(maker, &solid->reply);
    if (!truth_accepts(truth, solid, request.tolerance, &maker->fault))
        return PRODUCT_FAILED;
    if (solid->reply.properties.volume == 0)
        return PRODUCT_EMPTY;
    return maker->mesh_tolerance > 0 ? judge_mesh(maker) : judge_joints(maker, listed);
}

/* The first fault is the one that is told, since the later methods are stranger and fail in stranger ways. */
static ProductState try_method(Maker *maker, const Method *method)
{
    Product *product = maker->product;
    const Place part_place = maker->place;
    text_truncate(&maker->fault, 0);
    const ProductState state = attempt(maker, method);
    if (method == methods || state != PRODUCT_FAILED) {
        text_truncate(&product->remark, 0);
        text_add(&product->remark, text_string(&maker->fault));
        product->place = maker->place;
    }
    maker->place = part_place;
    return state;
}

static ProductState try_methods(Maker *maker)
{
    ProductState state = PRODUCT_FAILED;
    size_t tried = 0;
    while (tried < COUNT_OF(methods) && state == PRODUCT_FAILED && maker->timeouts < MOST_TIMEOUTS)
        state = try_method(maker, &methods[tried++]);
    maker->takes_loose = true;
    if (state == PRODUCT_FAILED && maker->loose != NULL)
        state = try_method(maker, maker->loose);
    if (state != PRODUCT_FAILED)
        return state;
    text_printf(&maker->product->remark, "; %zu ways to build it were tried", tried);
    if (maker->truth.size < SMALLEST_PART || maker->truth.reach > FARTHEST_PART)
        text_printf(&maker->product->remark, ", but Open CASCADE works only from about %g to %g mm; is the unit right?",
                    SMALLEST_PART, FARTHEST_PART);
    /* Faces that coincide, and leave nothing between them, are just what the kernel finds hardest. */
    return maker->truth.measurement.volume == 0 && maker->truth.landmarks.count == 0 ? PRODUCT_EMPTY : PRODUCT_FAILED;
}

static ProductState make(Maker *maker, const ProductOptions *options)
{
    const Truth *truth = &maker->truth;
    if (truth->size == 0)
        return PRODUCT_EMPTY;
    const size_t pieces = truth->scene.steps.count;
    maker->seconds = options->seconds > 0 ? options->seconds : (unsigned)(BASE_SECONDS + pieces / 2);
    if (options->mesh) {
        const double coarsest = truth->reach * FLT_EPSILON;
        maker->mesh_tolerance = options->tolerance > 0 ? options->tolerance : MESH_TOLERANCE * truth->size;
        if (maker->mesh_tolerance < coarsest && truth->measurement.volume > 0) {
            text_printf(&maker->product->remark,
                        "STL's numbers cannot keep a tolerance of %g mm at %g mm from the origin; give a --tolerance "
                        "above %.2g",
                        maker->mesh_tolerance, truth->reach, 2 * coarsest);
            return PRODUCT_FAILED;
        }
    }
    return try_methods(maker);
}

void product_make(Product *product, const Model *model, Index part, const ProductOptions *options, Kernel *kernel)
{
    *product = (Product){.place = model->parts.items[part].place};
    Maker maker = {.product = product, .kernel = kernel, .place = product->place};
    product->state = truth_gather(&maker.truth, model, part) ? make(&maker, options) : PRODUCT_NO_MEMORY;
    if (maker.truth.tracer.cuts.failed || maker.fault.failed || product->remark.failed)
        product->state = PRODUCT_NO_MEMORY;
    if (product->state != PRODUCT_MADE)
        solid_free(&product->solid);
    ARRAY_FREE(&product->solid.samples);
    truth_free(&maker.truth);
    recipe_free(&maker.recipe);
    text_free(&maker.fault);
}

void product_free(Product *product)
{
    solid_free(&product->solid);
    text_free(&product->remark);
}
