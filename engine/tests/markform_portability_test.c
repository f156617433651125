/* Taking what the `markform` package takes, and writing nothing that it cannot parse. */
#include "markform_fixtures.h"

#define PATCH(op, more) "[{'op':'" op "','fieldId':'a'" more "}]"
#define SET(kind, value) PATCH("set_" kind, ",'value':" value)
#define ADD(attributes, place) "[{'op':'add_field','field':{'id':'n'," attributes "}" place "}]"
#define NEW(kind, more) "'kind':'" kind "','label':'L'" more
#define CHOICES ",'options':[{'id':'o','label':'O'}]"
#define NOTE(ref, text) "[{'op':'add_note','role':'r','ref':'" ref "','text':'" text "'}]"
#define BOXES(more) FIELD("checkboxes", more, OPTIONS(" ", "x"))
#define TABLE(labels) FIELD("table", " columnIds=['x', 'y'] columnLabels=" labels, "")
#define GROUP(id, more, body) "{% group id='" id "'" more " %}\n" body "\n{% /group %}\n"
#define FILLED OPEN("string", "a", "") VALUE("v") CLOSE
#define COMMENTS(end, prose)                                                                       \
    "<!-- form id='f' -->" end prose "<!-- field kind='string' id='a' label='L' /-->" end          \
    "<!-- /form -->"

typedef struct example {
    const char *source;
    const char *patches;
    const char *expected; /* A part of the result, or of the refusal. */
} example;

static const example taken[] = {
    {BOXES(""), SET("checkboxes", "{'a':true,'b':false}"), OPTIONS("x", " ")},
    {BOXES(" checkboxMode='explicit'"), SET("checkboxes", "{'a':true,'b':false}"),
     OPTIONS("y", "n")},
    {BOXES(""), SET("checkboxes", "['a']"), OPTIONS("x", "x")},
    {BOXES(" checkboxMode='simple'"), SET("checkboxes", "{'a':'na'}"), OPTIONS("-", "x")},
    {FIELD("number", "", ""), SET("number", "' 1.50 '"), VALUE("1.5")},
    {FIELD("number", "", ""), SET("number", "'0x1F'"), VALUE("31")},
    {FIELD("year", "", ""), SET("year", "'2001'"), VALUE("2001")},
    {FIELD("number", "", VALUE("1")), SET("number", "''"), FIELD("number", "", "")},
    {FIELD("string", "", ""), SET("string", "12.5"), VALUE("12.5")},
    {FIELD("url_list", "", ""), SET("url_list", "'u'"), VALUE("u")},
    {FIELD("string_list", "", ""), SET("string_list", "['a\\nb',7,true]"), VALUE("a\nb\n7\ntrue")},
    {FIELD("multi_select", "", OPTIONS("x", " ")), SET("multi_select", "'b'"), OPTIONS(" ", "x")},
    {TABLE("['X', 'Y']"), SET("table", "[null,{'x':true,'y':'%SKIP% (why)'},{'x':'%SKIP:no%'}]"),
     "| --- |\n| true | %SKIP:why% |\n" CLOSE},
    {FORM(EMPTY("a")), PATCH("skip_field", ""), "state='skipped'"},
    {BOXES(""), NOTE("a.b", "`{% x %}`"), "ref='a.b' %}\n`{% x %}`\n"},
    {FORM(""), ADD(NEW("number", ",'examples':['1e3',true]"), ""), "examples=['1e3', true]"},
    {FORM(GROUP("g", " order=1", "")), ADD(NEW("url", ",'order':1"), ",'parent':'g'"),
     "order=1 %}{%"},
    /* What was wrong before blocks nothing. */
    {FORM("{% callout /%}\n" EMPTY("a") "\n"), SET("string", "'v'"), FILLED},
};

static const example adapted[] = {
    {FORM("Name: " EMPTY("a") " (why)\n"), SET("string", "'v'"), "Name: \n" FILLED "\n (why)\n"},
    {FORM("1. Step\n\n   " EMPTY("a") "\n"), SET("string", "'v'"), "1. Step\n\n" FILLED "\n"},
    {FORM("Words\n    " EMPTY("a") "\n"), SET("string", "'v'"), "Words\n" FILLED "\n"},
    {FORM("Words\n  " EMPTY("a") "\n"), SET("string", "'v'"), "Words\n  " FILLED "\n"},
    {FORM("Say {% group id='g' %}" EMPTY("a") "{% /group %}.\n"), SET("string", "'v'"),
     "Say \n{% group id='g' %}\n" FILLED "\n{% /group %}\n.\n"},
    {FORM("Name: " EMPTY("a") "\n" OPEN("url", "b", "") VALUE("u") CLOSE "\n"),
     PATCH("move_field", ""), "Name: \n" OPEN("url", "b", "")},
    {FORM(EMPTY("a") "\n"), SET("string", "'a\\n    ```'"), "\n~~~value\na\n    ```\n~~~\n"},
    {COMMENTS("\r\n", ""), SET("string", "'v'"), "```value\r\nv\r\n```\n<!-- /field -->\r\n"},
    {TABLE("['X|Z', 'Y']"), SET("table", "[{'x':'`'}]"),
     "| X\xC2\xA6Z | Y |\n| --- | --- |\n| &#96; |  |\n"},
};

static const example refused[] = {
    {FORM(""), ADD(NEW("multi_select", ",'placeholder':''" CHOICES), ""), "have a placeholder"},
    {FORM(""), ADD(NEW("checkboxes", ",'examples':'e'" CHOICES), ""), "cannot have examples"},
    {FORM(""), ADD(NEW("checkboxes", ",'checkboxMode':'explicit','required':false" CHOICES), ""),
     "cannot have required=false"},
    {FORM(""), ADD(NEW("number", ",'examples':['1','many']"), ""), "is not a number"},
    {FORM(""), ADD(NEW("url_list", ",'examples':['http://[']"), ""), "is not a URL"},
    {FORM(""), ADD("'kind':'url','label':''", ""), "the label of 'n' is empty"},
    {FORM(""), ADD("'kind':'url','label':'\\u0001'", ""), "label holds a control character"},
    {FORM(""), ADD(NEW("table", ",'columnIds':['x'],'columnTypes':[{'type':'url','min':1}]"), ""),
     "the url column 'x' cannot have min"},
    {FORM(GROUP("g", "", "")), ADD(NEW("url", ",'parallel':'p'"), ",'parent':'g'"),
     "cannot have parallel"},
    {FORM(OPEN("url", "a", " order=2") CLOSE "\n" GROUP("g", "", "")),
     PATCH("move_field", ",'parent':'g'"), "another order than its group 'g'"},
    {FORM(GROUP("g", " parallel='p'", EMPTY("a"))),
     ADD(NEW("url", ",'parallel':'p','role':'user'"), ""), "the rest of its parallel batch"},
    {FORM(GROUP("g", "", GROUP("h", "", ""))), NOTE("h", "T"), "a group within a group"},
    {FORM(""), "[{'op':'add_note','ref':'f','role':'','text':'T'}]", "role cannot be empty"},
    {FORM(""), NOTE("f", "```\\n{% callout %}\\n```"), "Markdoc would read a tag"},
    {COMMENTS("\n", ""), NOTE("f", "<!-- note -->"), "the comment on line 4 for a tag"},
    {COMMENTS("\n", "A stray ` tick\n\n"), SET("string", "'`'"), "backtick or fence on line 2"},
    {FORM(EMPTY("a") "\n"), NOTE("a", "- [ ] Ask"), "a checkbox on line 4"},
    {FORM(GROUP("g", "", EMPTY("a") "\n{% callout /%}")), PATCH("move_field", ""),
     "Markdoc tag at line 5"},
    {FIELD("number", "", ""), SET("number", "'12px'"), "must be a number"},
};

static void assert_outcome(const example *e, bool is_refusal)
{
    const char *result = patched_form(e->source, e->patches, LKS_MARKFORM_PRESERVE);
    ck_assert_msg(strstr(result, e->expected) != NULL, "no %s in %s", e->expected, result);
    ck_assert_int_eq(strncmp(result, "0:0: ", strlen("0:0: ")) == 0, is_refusal);
}

START_TEST(what_the_package_takes_is_taken)
{
    assert_outcome(&taken[_i], false);
}
END_TEST

START_TEST(a_value_is_written_so_that_the_package_finds_it)
{
    assert_outcome(&adapted[_i], false);
}
END_TEST

START_TEST(what_the_package_could_not_parse_is_refused)
{
    assert_outcome(&refused[_i], true);
}
END_TEST

SUITE(markform_portability)
{
    ADD_TABLE_TEST(what_the_package_takes_is_taken, taken);
    ADD_TABLE_TEST(a_value_is_written_so_that_the_package_finds_it, adapted);
    ADD_TABLE_TEST(what_the_package_could_not_parse_is_refused, refused);
}
