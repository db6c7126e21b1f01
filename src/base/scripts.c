#include "base/scripts.h"

static const struct {
    const char *plain, *forms;
} scripts[2] = {
    [false] = {"0123456789+-=()aehijklmnoprstuvx", "₀₁₂₃₄₅₆₇₈₉₊₋₌₍₎ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓ"},
    [true] = {"0123456789+-=()abcdefghijklmnoprstuvwxyzABDEGHIJKLMNOPRTUW",
              "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁼⁽⁾ᵃᵇᶜᵈᵉᶠᵍʰⁱʲᵏˡᵐⁿᵒᵖʳˢᵗᵘᵛʷˣʸᶻᴬᴮᴰᴱᴳᴴᴵᴶᴷᴸᴹᴺᴼᴾᴿᵀᵁᵂ"},
};

static gunichar translate(gunichar character, const char *from, const char *to)
{
    const char *found = character ? g_utf8_strchr(from, -1, character) : NULL;
    return found ? g_utf8_get_char(
                       g_utf8_offset_to_pointer(to, g_utf8_pointer_to_offset(from, found)))
                 : 0;
}

gunichar script_form(gunichar plain, bool is_raised)
{
    return translate(plain, scripts[is_raised].plain, scripts[is_raised].forms);
}

gunichar script_plain(gunichar form, bool *is_raised)
{
    *is_raised = translate(form, scripts[true].forms, scripts[true].plain) != 0;
    return translate(form, scripts[*is_raised].forms, scripts[*is_raised].plain);
}
