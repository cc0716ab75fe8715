#include "amrf/translate.h"

#include <errno.h>

#include "amrf/reader.h"
#include "amrf/schemas.h"

/* With more digits, rounding is finer than the single precision that the tolerance allows for. */
enum { HARMLESS_DIGITS = 12 };

static void check_rounding(const AmrfModel *model, int digits, Diagnostics *diag)
{
    for (Index i = 0; digits < HARMLESS_DIGITS && i < amrf_count(model, AMRF_VERTICES); i++) {
        const AmrfEntity *point = amrf_linked(model, amrf_entity(model, AMRF_VERTICES, i), 0);
        for (int axis = 0; axis < 3; axis++) {
            const double shift = fabs(round_to_digits(point->numbers[axis], digits) - point->numbers[axis]);
            if (shift > model->tolerance) {
                diag_warning(diag, point->place,
                             "--digits %d moves point %s by %g, which is more than the part's tolerance of %g", digits,
                             point->name, shift, model->tolerance);
                return;
            }
        }
    }
}

bool amrf_translation_read(AmrfTranslation *translation, Source *source, const AmrfSettings *settings,
                           Diagnostics *diag)
{
    *translation = (AmrfTranslation){.settings = *settings};
    const AmrfModel *model = &translation->model;
    if (!amrf_read(source, &translation->model, diag))
        return false;
    check_rounding(model, settings->digits, diag);
    if (!settings->ap242 && amrf_count(model, AMRF_SHELLS) == 0)
        diag_warning(diag, WHOLE_FILE, "the model has no shell, and so no solid");
    if (settings->ap242 && amrf_find_solids(model, &translation->solids, diag) && model->unsound)
        diag_note(diag, WHOLE_FILE, "these faults are translated as given, so CAD may not read the part as a solid");
    return diag->errors == 0;
}

void amrf_translation_write(const AmrfTranslation *translation, Sink *sink)
{
    Sequence out;
    sequence_open(&out, sink,
                  (SequenceStyle){.digits = translation->settings.digits, .guarded = translation->settings.ap242});
    if (translation->settings.ap242 ? amrf_write_ap242(translation, &out) : amrf_write_1988(translation, &out))
        sequence_close(&out);
    else
        sink_fail(sink, ENOMEM);
}

void amrf_translation_free(AmrfTranslation *translation)
{
    amrf_solids_free(&translation->solids);
    amrf_model_free(&translation->model);
}
