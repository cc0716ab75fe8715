/* Reads any bytes as a part model, and writes what it accepts in both schemas. */
#include <string.h>

#include "amrf/translate.h"
#include "base/input_limits.h"
#include "base/number_format.h"
#include "base/random.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length);
size_t LLVMFuzzerCustomMutator(uint8_t *bytes, size_t length, size_t room, unsigned seed);
size_t LLVMFuzzerMutate(uint8_t *bytes, size_t length, size_t room);

typedef struct {
    size_t start, length;
} Word;

static bool in_word(const char *text, size_t length, size_t at)
{
    return is_letter(text[at]) || is_digit(text[at]) || (text[at] == '.' && at + 1 < length && is_digit(text[at + 1]));
}

/* The name or unsigned number at a position; it may be empty. */
static Word word_at(const char *text, size_t length, size_t at)
{
    size_t end = at;
    while (at > 0 && in_word(text, length, at - 1))
        at--;
    while (end < length && in_word(text, length, end))
        end++;
    return (Word){at, end - at};
}

/* Changes of bytes seldom leave a model that parses. To reach the geometry, most changes turn a sign over, or put an
   extreme number or a like word in a word's place. */
size_t LLVMFuzzerCustomMutator(uint8_t *bytes, size_t length, size_t room, unsigned seed)
{
    static const char *const extremes[] = {"0", "1", "1e-30", "1e30", "1e-300", "0.99999999999999989", "1e-9", "1e9"};
    char *text = (char *)bytes;
    Random random = {seed};
    for (int trial = 0; length > 0 && seed % 3 != 0 && trial < 200; trial++) {
        const size_t at = random_bits(&random) % length;
        if (text[at] == '+' || text[at] == '-') {
            text[at] = text[at] == '+' ? '-' : '+';
            return length;
        }
        const Word old = word_at(text, length, at);
        const Word other = word_at(text, length, random_bits(&random) % length);
        char word[LIMIT_NAME_LENGTH];
        size_t size = other.length;
        if (old.length == 0 || size == 0 || size > sizeof word || length + sizeof word > room)
            continue;
        const bool numbers = is_digit(text[old.start]) && is_digit(text[other.start]);
        const bool references = old.start > 0 && text[old.start - 1] != '\n' && text[old.start] == text[other.start];
        if (!numbers && !references)
            continue;
        const char *extreme = numbers && trial % 2 == 0 ? extremes[random_bits(&random) % COUNT_OF(extremes)] : NULL;
        size = extreme != NULL ? strlen(extreme) : size;
        memcpy(word, extreme != NULL ? extreme : text + other.start, size);
        memmove(text + old.start + size, text + old.start + old.length, length - old.start - old.length);
        memcpy(text + old.start, word, size);
        return length + size - old.length;
    }
    return LLVMFuzzerMutate(bytes, length, room);
}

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
