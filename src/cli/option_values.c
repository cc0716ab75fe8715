#include "cli/option_values.h"

#include <string.h>

#include "base/number_format.h"
#include "base/number_parse.h"
#include "base/text.h"
#include "base/units.h"

enum { MOST_JOBS = 1024, LARGEST_PICTURE = 16384, LARGEST_MATERIAL = 999999999 };

static const struct {
    const char *name;
    double azimuth, elevation;
} views[] = {{"iso", -55, 25}, {"front", -90, 0}, {"back", 90, 0},     {"left", 180, 0},
             {"right", 0, 0},  {"top", -90, 90},  {"bottom", -90, -90}};

void options_set_defaults(Options *options)
{
    options->digits = DEFAULT_DIGITS;
    options->width = 1024;
    options->height = 768;
    options->azimuth = views[0].azimuth;
    options->elevation = views[0].elevation;
}

static bool take_real(const char *text, size_t length, double *value)
{
    Decimal number;
    if (!parse_decimal(text, length, &number) || !isfinite(number.value))
        return false;
    *value = number.value;
    return true;
}

static const char *take_length(const char *text, double *value)
{
    return take_real(text, strlen(text), value) && *value > 0 ? NULL : "a length above zero, such as 0.1";
}

static const char *take_material(Options *options, const char *text)
{
    const size_t length = strcspn(text, ":");
    uint64_t code = 0;
    if (text[length] != ':' || !parse_whole(text, length, LARGEST_MATERIAL, &code))
        return "a code, a colon and names, such as 4:PART0001,PART0002";
    options->materials.items[options->materials.count++] = (MaterialOption){(int32_t)code, text + length + 1};
    return NULL;
}

static const char *take_arc_form(Options *options, const char *text)
{
    static const char wanted[] = "a form from 1 to 8 with cw or ccw and short or long, such as 2:ccw,short";
    const int form = text[0] - '0';
    if (form < 1 || form > ARC_FORMS || (text[1] != ':' && text[1] != '='))
        return wanted;
    ArcForm meaning = arc_form(&options->assumptions, form);
    meaning.given = true;
    for (const char *word = text + 1; *word != '\0';) {
        const size_t length = strcspn(++word, ",-");
        if (same_word(word, length, "cw") || same_word(word, length, "ccw"))
            meaning.anticlockwise = length == 3;
        else if (same_word(word, length, "short") || same_word(word, length, "long"))
            meaning.longer = length == 4;
        else
            return wanted;
        word += length;
    }
    options->assumptions.arc_forms[form] = meaning;
    return NULL;
}

static const char *take_size(Options *options, const char *text)
{
    const size_t length = strcspn(text, "xX");
    uint64_t width = 0;
    uint64_t height = 0;
    if (text[length] == '\0' || !parse_whole(text, length, LARGEST_PICTURE, &width) ||
        !parse_whole(text + length + 1, strlen(text + length + 1), LARGEST_PICTURE, &height) || width * height == 0)
        return "a width and a height of 1 to 16384 pixels, such as 1024x768";
    options->width = (unsigned)width;
    options->height = (unsigned)height;
    return NULL;
}

static const char *take_view(Options *options, const char *text)
{
    for (size_t i = 0; i < COUNT_OF(views); i++) {
        if (same_word(text, strlen(text), views[i].name)) {
            options->azimuth = views[i].azimuth;
            options->elevation = views[i].elevation;
            return NULL;
        }
    }
    const char *comma = strchr(text, ',');
    if (comma != NULL && take_real(text, (size_t)(comma - text), &options->azimuth) &&
        take_real(comma + 1, strlen(comma + 1), &options->elevation) && fabs(options->elevation) <= 90)
        return NULL;
    return "iso, front, back, left, right, top, bottom, or an azimuth and an elevation in degrees, such as 30,20";
}

static const char *take_cut(Options *options, const char *text)
{
    static const char wanted[] = "x, y or z, or a plane such as z=12.5";
    options->cut = (CutOption){.axis = upper_case(text[0]) - 'X'};
    if (options->cut.axis < 0 || options->cut.axis > 2)
        return wanted;
    options->cut.has_position = text[1] != '\0';
    if (options->cut.has_position && (text[1] != '=' || !take_real(text + 2, strlen(text + 2), &options->cut.position)))
        return wanted;
    return NULL;
}

const char *option_take_value(Options *options, OptionId id, const char *text)
{
    const size_t length = strlen(text);
    uint64_t whole = 0;
    switch (id) {
    case OPTION_OUTPUT:
    case OPTION_DIRECTORY:
    case OPTION_GROUP:
    case OPTION_PART:
        return length > 0 ? NULL : "a name";
    case OPTION_JOBS:
        options->jobs = parse_whole(text, length, MOST_JOBS, &whole) ? (size_t)whole : 0;
        return options->jobs > 0 ? NULL : "a number from 1 to 1024";
    case OPTION_DIGITS:
        options->digits = parse_whole(text, length, MOST_DIGITS, &whole) ? (int)whole : 0;
        return options->digits >= FEWEST_DIGITS ? NULL : "a number from 4 to 16";
    case OPTION_UNITS:
        return unit_from_name(text, length, &options->unit) ? NULL : "mm, cm, m, in or ft";
    case OPTION_MATERIAL:
        return take_material(options, text);
    case OPTION_ARC_FORM:
        return take_arc_form(options, text);
    case OPTION_REV_AXIS:
        options->assumptions.revolve_about_x = same_word(text, length, "x");
        return options->assumptions.revolve_about_x || same_word(text, length, "y") ? NULL : "x or y";
    case OPTION_APPROXIMATE:
        return take_length(text, &options->approximate);
    case OPTION_TOLERANCE:
        return take_length(text, &options->tolerance);
    case OPTION_SCHEMA:
        options->schema = same_word(text, length, "ap242") ? SCHEMA_AP242 : SCHEMA_1988;
        return options->schema == SCHEMA_AP242 || same_word(text, length, "1988") ? NULL : "1988 or ap242";
    case OPTION_SIZE:
        return take_size(options, text);
    case OPTION_VIEW:
        return take_view(options, text);
    case OPTION_CUT:
        return take_cut(options, text);
    default:
        return NULL;
    }
}
