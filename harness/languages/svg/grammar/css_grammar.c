/* Style attributes and style sheets. */
#include "languages/svg/grammar/grammar.h"

const lks_grammar_row lks_css_grammar[] = {
    {"declaration",
     "fill:{@fill}|fill: {color}|stroke:{color}|stroke-width: {@stroke-width}|opacity:{fraction}|"
     "fill-opacity:{fraction}|fill:{color} !important|/* note */ color:{color}|"
     "font-family:&quot;DejaVu Sans&quot;|stroke:&#x23;{hex}{hex}{hex}|"
     "display:{@display}|{rare-declaration}|{?transforms}transform:{css-function}|"
     "{?properties}{any-declaration}|{?properties}{any-declaration}|"
     "{?clips}clip-path:{@clip-path}|{?masks}mask:{@mask}|{?markers}marker:{@marker}|"
     "{?blurs}filter:{@filter}|{?text}{text-declaration}|{?oddities}{odd-declaration}"},
    {"rare-declaration",
     "transform: {css-function} !important|transform-origin:{@transform-origin}|"
     "mix-blend-mode:{@mix-blend-mode}|isolation:isolate|paint-order:{@paint-order}|"
     "visibility:{@visibility}|stroke-linejoin:{@stroke-linejoin}|{any-declaration}"},
    {"odd-declaration",
     "FILL : {color}|fill|:|fill:|-x-note:&quot;a;b&quot;|enable-background:new|cursor:pointer|"
     "stroke:/* c */{color}|fill:{color}!IMPORTANT|fill:url(a;b)|/* open"},
    {"css-function", "translate({-20..20}px, {-20..20}px)|rotate({-30..30}deg)|scale({scale})|"
                     "translateX({-9..9}px) scaleY({scale})|none"},
    {"@style", "{declaration}|{declaration};{declaration}|{declaration}; {declaration};|"
               "{declared-twice}"},
    {"declared-twice", "fill:{color}{priority};fill:{@fill}{priority}|"
                       "stroke:{color}{priority}; {declaration}; stroke:{@stroke}{priority}|"
                       "opacity:{@opacity}{priority};opacity:{fraction}{priority};"},
    {"sheet-opening", "{rule}|{compound} \\{|/* |{rule}<!--n-->"},
    {"priority", "| !important"},
    {"class-name", "k{1..3}"},
    {"@class", "{class-name}|{class-name}|{class-name} {class-name}"},
    {"type-name",
     "rect|rect|circle|path|g|ellipse|polygon|{?text}text|{?uses}use|{?gradients}stop"},
    {"formula", "odd|even|{1..4}|{2..3}n|2n+{0..2}|-n + {1..3}|n-1|3n - 1"},
    {"pseudo-class",
     ":first-child|:last-child|:only-child|:first-of-type|:last-of-type|:only-of-type|"
     ":nth-child({formula})|:nth-last-child({formula})|:nth-of-type({formula})|"
     ":nth-last-of-type({formula})|:root|:hover|:not(.{class-name})|:not({type-name})"},
    {"attribute-test",
     "[fill]|[transform]|[stroke]|[opacity]|[style]|[fill=red]|[class\\~={class-name}]|"
     "[id\\^='e']|[id\\$=\"{1..9}\"]|[ fill *= '#' ]|[class\\|={class-name}]|"
     "[transform*=translate]"},
    {"compound",
     ".{class-name}|.{class-name}|{type-name}|{type-name}|*|#{id}|#{id}|{attribute-test}|"
     "{attribute-test}|{type-name}.{class-name}|{pseudo-class}|{type-name}{pseudo-class}|"
     "{?oddities}{odd-compound}"},
    {"odd-compound", "[fill|.|:nth-child(x)|::before|[=]|:not(|a\\|b"},
    {"selector", ".{class-name}|.{class-name}|{compound}|{compound}|{compound} {compound}|"
                 "{compound} > {compound}|{compound}+{compound}|{compound} \\~ {compound}|"
                 "{compound}, {compound}|.{class-name} *"},
    {"rule",
     "{selector} \\{ {declaration} \\}|{selector}\\{{declaration};{declaration}\\}|"
     "{selector} \\{ fill: {color}; {declaration} \\}|"
     "{selector} \\{ stroke: {color}; stroke-width: {2..6} \\}|{class-rule}|{?asides}{css-aside}|"
     "{type-name}, .{class-name} \\{ fill: {color} !important; opacity: .{5..9} !important \\}"},
    {"class-rule",
     ".{class-name} \\{ fill: {color} \\}|.{class-name}\\{stroke:{color};opacity:{fraction}\\}"},
    {"css-aside", "/* {selector} */|@import url(other.css);|@media print \\{ {class-rule} \\}|"
                  "{selector} \\{\\}"},
    {"sheet", "<style>^{class-rule}^{rule}^{rule}^</style>|"
              "<style{+type=text/css}><![CDATA[{class-rule}^{rule}]]></style>|"
              "<style>{class-rule}{rule}</style>|"
              "{?asides}<style>{class-rule}<!-- note -->{rule}<![CDATA[<!-- {rule} -->]]></style>"},
    {"sheets", "{?sheets}^{sheet}|{?sheets}^{sheet}|{?sheets}^{sheet}|"
               "{?sheets}^{sheet}^<style{+type}>{rule}</style>"},
    {"@style.type", "text/css||text/plain"},
    {"in:style", "{rule}"},
    {NULL, NULL},
};
