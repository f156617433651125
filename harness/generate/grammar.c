#include "generate/grammar.h"

/* Spelled out by phrases.c, in the document's own habits: ` is a quote, ~ an equals sign, ^ a line
 * break and $ whatever precedes the end of a tag. {x} and {y} are coordinates on the page, {size} a
 * length that suits it, {new-id} an id that is likely unused and {id} one that is likely in use. A
 * backslash makes the next character stand for itself. */
static const lks_rule core_rules[] = {
    /* Values */
    {"hex", "0|3|6|9|c|f"},
    {"color", "red|blue|lime|gold|teal|black|orchid|tomato|#{hex}{hex}{hex}|#{hex}{hex}{hex}|"
              "#{hex}0{hex}8{hex}f|rgb({0..255},{0..255}, {0..255})|rgba(0,{0..255},0,.{1..9})|"
              "hsl({0..360}, 80%, 40%)|currentColor"},
    {"paint", "{color}|{color}|{color}|{color}|{color}|none|url(#{paint-id})|url(#{paint-id})|"
              "url(#{id}) {color}|inherit"},
    {"fraction", "0.{1..9}|.{25..75}|1|{10..90}%|0.5"},
    {"number", "{0..9}|{10..99}|-{1..40}|{0..40}.{0..99}|{1..9}e1|0|{100..900}"},
    {"length", "{size}|{size}|{size}|{size}.{1..9}|{5..40}%|{2..9}mm|{1..3}em"},
    {"point", "{x},{y}|{x} {y}"},
    {"step", "{-30..30} {-30..30}|{-30..30},{-30..30}"},
    {"segment", "L{point}|L {point}|l{step}|H{x}|v{-30..30}|C{point} {point} {point}|"
                "c{step} {step} {step}|s{step} {step}|Q{point} {point}|t{step}|"
                "a{5..30} {5..30} {0..90} {0..1} {0..1} {step}|z M{point}"},
    {"function", "translate({step})|translate({step})|translate({-20..20})|translate(.5-{1..9})|"
                 "scale({scale})|scale({scale}, {scale})|rotate({-40..40})|"
                 "rotate({0..359} {x} {y})|rotate(90 {x} {y})|skewX({-25..25})|"
                 "matrix({scale} 0.{0..3} -0.{0..3} {scale} {step})|translate({x}) scale(-1 1)"},
    {"scale", "0.5|.75|1.25|1.5|2|0.9"},
    {"units", "userSpaceOnUse|objectBoundingBox"},
    {"paint-id", "paint{1..4}|paint{1..4}|{id}"},
    {"declaration", "fill:{@fill}|fill: {color}|stroke:{color}|stroke-width: {@stroke-width}|"
                    "opacity:{fraction}|fill-opacity:{fraction}|fill:{color} !important|"
                    "stroke-linejoin:{@stroke-linejoin}|/* note */ color:{color}|"
                    "display:{@display}|clip-path:{@clip-path}|font-family:serif|"
                    "{rare-declaration}|{rare-declaration}|{rare-declaration}"},

    {"@fill", "{paint}"},
    {"@stroke", "{paint}"},
    {"@color", "{color}"},
    {"@stop-color", "{color}"},
    {"@opacity", "{fraction}"},
    {"@fill-opacity", "{fraction}"},
    {"@stroke-opacity", "{fraction}"},
    {"@stop-opacity", "{fraction}"},
    {"@offset", "{fraction}|0"},
    {"@fill-rule", "evenodd|nonzero"},
    {"@clip-rule", "evenodd|nonzero"},
    {"@stroke-width", "{1..8}|{1..8}|0.{1..9}|{1..4}%|0"},
    {"@stroke-linecap", "butt|round|square"},
    {"@stroke-linejoin", "miter|round|bevel"},
    {"@stroke-miterlimit", "{1..12}"},
    {"@stroke-dasharray", "{1..9} {1..9}|{2..9}|6,2,1|none"},
    {"@stroke-dashoffset", "{-9..9}"},
    {"@font-size", "{8..30}|{50..200}%|larger"},
    {"@display", "none|inline|inline|block"},
    {"@visibility", "hidden|visible|visible"},
    {"@overflow", "visible|hidden"},
    {"@clip-path", "url(#clip{1..2})|url(#clip{1..2})|url(#{id})|none"},
    {"@filter", "url(#filter{1..3})|url(#filter{1..3})|url(#filter3)|url(#{id})|none"},
    {"@transform", "{function}|{function}|{function} {function}|{function},{function}"},
    {"@gradientTransform", "rotate({-40..40})|scale({scale})|skewX({-25..25})"},
    {"@style", "{declaration}|{declaration};{declaration}|{declaration}; {declaration};"},
    {"@id", "{new-id}|{id}"},
    {"@href", "#{id}"},
    {"@xlink:href", "#{id}"},
    {"@x", "{x}"},
    {"@y", "{y}"},
    {"@cx", "{x}|{0..100}%"},
    {"@cy", "{y}|{0..100}%"},
    {"@x1", "{x}|{0..100}%"},
    {"@y1", "{y}|{0..100}%"},
    {"@x2", "{x}|{0..100}%"},
    {"@y2", "{y}|{0..100}%"},
    {"@fx", "{30..70}%"},
    {"@fy", "{30..70}%"},
    {"@width", "{length}"},
    {"@height", "{length}"},
    {"@r", "{length}"},
    {"@rx", "{length}"},
    {"@ry", "{length}"},
    {"@d", "M{point} {segment} {segment}|M{point}{segment}{segment} {segment}Z|"
           "m{point} {segment} {segment} {segment} {segment}z"},
    {"@points", "{point} {point} {point}|{point} {point} {point} {point} {point}"},
    {"@viewBox", "0 0 {80..300} {80..300}|{-20..20},{-20..20},{80..300},{80..300}"},
    {"@preserveAspectRatio", "none|xMinYMax|xMidYMid slice|xMaxYMin meet"},
    {"@gradientUnits", "{units}"},
    {"@clipPathUnits", "{units}"},
    {"@filterUnits", "{units}"},
    {"@spreadMethod", "pad|reflect|repeat"},
    {"@stdDeviation", "{1..6}|0.{3..9}|{1..9} {0..3}"},

    /* Attributes, each with the space before it */
    {"attribute",
     " fill~`{@fill}`| fill~`{@fill}`| stroke~`{@stroke}`| stroke-width~`{@stroke-width}`|"
     " transform~`{@transform}`| transform~`{@transform}`| style~`{@style}`| style~`{@style}`|"
     " opacity~`{@opacity}`| clip-path~`{@clip-path}`|{rare-attribute}|{rare-attribute}|"
     "{feature-attribute}|{feature-attribute}"},
    {"rare-attribute",
     " filter~`{@filter}`| filter~`{@filter}`| display~`{@display}`| visibility~`{@visibility}`|"
     " color~`{@color}`| fill-rule~`{@fill-rule}`| fill-opacity~`{@fill-opacity}`|"
     " stroke-opacity~`{@stroke-opacity}`| stroke-linecap~`{@stroke-linecap}`|"
     " stroke-linejoin~`{@stroke-linejoin}`| stroke-dasharray~`{@stroke-dasharray}`|"
     " stroke-miterlimit~`{@stroke-miterlimit}`| font-size~`{@font-size}`| rx~`{2..12}`|"
     " data-note~`a &amp; b &#x263A;`| class~`k{1..3}`| xmlns~`urn:example`| id~`{id}`"},
    {"maybe-id", " id~`{new-id}`| id~`{new-id}`| id~`{new-id}`|"},
    {"maybe-transform", "|| transform~`{@transform}`|^  transform~`{@transform}`"},
    {"maybe-effect",
     "|||||| opacity~`{@opacity}`| opacity~`{@opacity}`|"
     " clip-path~`{@clip-path}`| filter~`{@filter}`| class~`{class}`|{feature-attribute}"},
    {"painting", " fill~`{@fill}`| fill~`{color}`| style~`fill:{@fill};{declaration}`|"
                 " fill~`{@fill}` stroke~`{color}` stroke-width~`{@stroke-width}`|"
                 " fill~`none` stroke~`{@stroke}` stroke-width~`{2..9}`"
                 " stroke-dasharray~`{@stroke-dasharray}` stroke-linecap~`{@stroke-linecap}`|"},
    {"look", "{painting}{maybe-transform}{maybe-effect}$"},

    /* Elements */
    {"outline", "rect x~`{x}` y~`{y}` width~`{@width}` height~`{@height}`|"
                "rect x~`{x}` y~`{y}` width~`{size}` height~`{size}` rx~`{1..9}`|"
                "circle cx~`{x}` cy~`{y}` r~`{8..30}`|"
                "ellipse cx~`{x}` cy~`{y}` rx~`{8..40}` ry~`{8..30}`|"
                "path d~`{@d}`|polygon points~`{@points}`"},
    {"shape", "<{outline}{maybe-id}{look}/>|<{outline}{maybe-id}{look}/>|"
              "<{outline}{maybe-id}{look}/>|<polyline points~`{@points}`{maybe-id}{look}/>|"
              "<line x1~`{x}` y1~`{y}` x2~`{x}` y2~`{y}` stroke~`{color}` stroke-width~`{2..9}`$/>|"
              "<rect{maybe-id} x~`{x}` y~`{y}` width~`{size}` height~`{size}`{look}>"
              "<title>{words}</title></rect>"},
    {"use",
     "<use href~`#{id}` x~`{-30..30}`{maybe-id}{look}/>|"
     "<use{maybe-id} xlink:href~`#{id}` y~`{-30..30}`{look}/>|"
     "<use{maybe-id} href~`#symbol1` x~`{x}` y~`{y}` width~`{size}` height~`{size}`{look}/>"},
    {"group",
     "<g{maybe-id}{look}>{children}^</g>|<g{maybe-id}{look}>{children}^</g>|"
     "<g{maybe-id}{look}>{children}^</g>|<g{maybe-id}$></g>|<g{maybe-id}/>|"
     "<a{maybe-id}>{children}^</a>|<switch>^<foreignObject/>{children}^</switch>|"
     "<svg x~`{x}` y~`{y}` width~`50%` height~`50%` viewBox~`{@viewBox}`>{children}^</svg>"},
    {"words", "label|R&amp;D|caf\xC3\xA9 \xF0\x9F\x98\x80|a &lt; b|&#65;&#x42;|it's \"so\"|1 > 0"},
    {"aside", "<!-- {words} -->|<!-- <rect/> -->|<desc>{words}</desc>|<?note {words}?>|"
              "<desc><![CDATA[<g> & ]]]></desc>|"
              "<n:note xmlns:n~`urn:example` n:kind~`memo`>{words}<rect width~`9`/></n:note>"},
    {"leaf",
     "{shape}|{shape}|{shape}|{shape}|{shape}|{shape}|{use}|{use}|{aside}|{text}|{text}|{image}"},
    {"element", "{leaf}|{leaf}|{leaf}|{group}"},
    {"children", "^{element}|^{element}^{element}|^{element}^{element}^{element}"},

    {"stop", "^<stop offset~`{@offset}` stop-color~`{color}`$/>|"
             "^<stop offset~`{@offset}` style~`stop-color:{color};stop-opacity:{fraction}`/>"},
    {"stops", "^<stop offset~`0` stop-color~`{color}`/>{stop}|{stop}{stop}{stop}"},
    {"definitions",
     "^<linearGradient id~`paint1` x2~`{10..100}%` y2~`{0..100}%` spreadMethod~`{@spreadMethod}`>"
     "{stops}^</linearGradient>"
     "^<radialGradient id~`paint2` href~`#paint1` r~`{30..70}%` fx~`{@fx}`/>"
     "^<linearGradient id~`paint3` gradientUnits~`userSpaceOnUse` x1~`{x}` x2~`{x}`"
     " gradientTransform~`{@gradientTransform}`>{stops}^</linearGradient>"
     "^<clipPath id~`clip1`><{outline}{maybe-id}/><circle cx~`50%` cy~`50%` r~`35%`/></clipPath>"
     "^<clipPath id~`clip2` clipPathUnits~`objectBoundingBox`>"
     "<circle cx~`.5` cy~`.5` r~`.{3..6}`/></clipPath>"
     "^<filter id~`filter1`><feGaussianBlur stdDeviation~`{@stdDeviation}`/></filter>"
     "^<filter id~`filter2` x~`-50%` y~`-50%` width~`200%` height~`200%`>"
     "<feGaussianBlur stdDeviation~`{3..7}`/></filter>"
     "^<symbol id~`symbol1` viewBox~`0 0 10 10`><path d~`M5 0l6 10H-1z`/></symbol>{features}"},
    {"definition", "<linearGradient id~`{paint-id}`>{stops}</linearGradient>|{stop}|"
                   "<clipPath id~`clip{1..2}`><{outline}/></clipPath>|"
                   "{primitive}|{sheet}|{pattern}|{marker}|{mask}|{filter}|{span}"},

    /* Rough input */
    {"scrap", "<|>|\"|'|/|=|&|;| |x|1|-|.|\n|\r\n|\r|\t|:|#|]|!|?|%|\xC3\xA9|\xF0\x9F\x98\x80|\x01|"
              "\xEF\xBF\xBF|e9|()"},
    {"paste", "<g>|</g>|</g><g>|<g/>|/><rect |><|<!--|-->|--|<!--n-->|--><!--|<![CDATA[|]]>|"
              "<![CDATA[<]]>|<?x |?>|&amp;|&#x41;|&#0;|&nothing;|&ink;|&mark;|\" y=\"{y}|"
              "' y='{y}|\"/><circle r=\"9| k=\"v\"| \"oops\"|</svg>|<svg>|{attribute}|{shape}"},
    {NULL, NULL},
};

static const char *find_in(const lks_rule *rule, lks_scan name)
{
    while (rule->name != NULL &&
           !(rule->name[0] == lks_scan_peek(&name) && lks_scan_equals(name, rule->name)))
        rule++;
    return rule->alternatives;
}

const char *lks_grammar_rule(lks_scan name)
{
    const char *alternatives = find_in(core_rules, name);
    return alternatives != NULL ? alternatives : find_in(lks_feature_rules, name);
}
