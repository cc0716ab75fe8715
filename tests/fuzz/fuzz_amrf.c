/* Reads any bytes as a part model, and writes what it accepts in both schemas. */
#include "amrf/translate.h"
#include "base/number_format.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length);

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length)
{
    const AmrfSettings settings = {.ap242 = true,
                                   .compress = length % 2 == 0,
                                   .digits = length % 3 == 0 ? FEWEST_DIGITS : DEFAULT_DIGITS,
                                   .author = "",
                                   .company = "",
                                   .date = "",
                                   .preprocessor = ""};
    Source source = source_from_memory((const char *)bytes, length);
    Diagnostics diag = {0};
    AmrfTranslation translation;
    const bool good = amrf_translation_read(&translation, &source, &settings, &diag);
    REQUIRE(good == (diag.errors == 0));
    /* The 1988 file needs only the model, which has its edges if the reader took it. */
    for (int ap242 = good; translation.model.edges != NULL && ap242 >= 0; ap242--) {
        Text text = {0};
        Sink sink = sink_to_memory(&text);
        translation.settings.ap242 = ap242;
        amrf_translation_write(&translation, &sink);
        REQUIRE(sink.error == 0 && text.length > 0);
        text_free(&text);
    }
    amrf_translation_free(&translation);
    diag_free(&diag);
    source_free(&source);
    return 0;
}
