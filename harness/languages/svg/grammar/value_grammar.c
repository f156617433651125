/* Values: numbers, colours, geometry, and the attributes and properties that take them. */
#include "languages/svg/grammar/grammar.h"

const lks_grammar_row lks_value_grammar[] = {
    /* Numbers */
    {"fraction", "0.{1..9}|.{25..75}|1|{10..90}%|0.5"},
    {"number", "{0..9}|{10..99}|-{1..40}|{0..40}.{0..99}|{1..9}e1|0|{100..900}"},
    {"length",
     "{size}|{size}|{size}|{size}|{size}.{1..9}|{5..40}%|{?units}{measure}|{?units}{measure}"},
    {"measure",
     "{size}px|{size}pt|{1..4}pc|{2..12}mm|1.{0..9}cm|.{2..7}in|{9..50}Q|{1..3}em|{2..6}ex|"
     "{2..6}ch|{1..3}rem|{5..30}vw|{5..30}vh|{5..30}vmin|{5..30}vmax|{5..30}vi|{5..30}vb|"
     "{1..4}cap|{1..3}ic|{1..3}lh|{1..3}rlh|+{1..4}E+1"},
    {"angle", "{0..359}|{-90..90}deg|{0..399}grad|{0..6}.{0..9}rad|.{1..9}turn"},
    {"scale", "0.5|.75|1.25|1.5|2|0.9"},
    {"odd-value",
     "|inherit|inherit|none|auto|0|0|-{1..9}|1e-{3..9}|{1..9}e{3..5}|1e999|{1..9}furlongs|"
     " {number} |{number},|bogus|url(#)|url(other.svg#a)|{number} {number}|{color}|initial"},

    /* Colours and paints */
    {"hex", "0|3|6|9|c|f"},
    {"color", "red|blue|lime|gold|teal|black|orchid|tomato|#{hex}{hex}{hex}|#{hex}{hex}{hex}|"
              "#{hex}0{hex}8{hex}f|rgb({0..255},{0..255}, {0..255})|rgba(0,{0..255},0,.{1..9})|"
              "hsl({0..360}, 80%, 40%)|currentColor|{?units}{rare-color}|{?units}{rare-color}|"
              "{?entities}&ink;"},
    {"rare-color",
     "#{hex}{hex}{hex}9|#{hex}0{hex}8{hex}Fc0|rgb({0..100}%, 20%, {0..100}%)|"
     "RGB({0..255} 40% 9 / {fraction})|hsla({angle}, 70%, 50%, {fraction})|transparent|"
     "DarkSlateGray|yellowgreen|aliceblue|#{hex}{hex}{hex} icc-color(print, 0.1)|"
     "rgb(10%, {0..255}, 0)|&#x23;{hex}{hex}{hex}"},
    {"paint",
     "{color}|{color}|{color}|{color}|{color}|{color}|none|inherit|{?gradients}url(#paint{1..3})|"
     "{?gradients}url(#paint{1..3})|{?gradients}url(#{id}) {color}|"
     "{?gradients}{?units}url( &quot;#paint{1..4}&quot; ) none|{?patterns}url(#pattern{1..2})|"
     "{?patterns}url(#pattern1)|{?uses}{?properties}{context-paint}"},
    {"context-paint", "context-fill|context-stroke"},
    {"@fill", "{paint}"},
    {"@stroke", "{paint}"},
    {"@color", "{color}"},
    {"@stop-color", "{color}"},
    {"@opacity", "{fraction}"},
    {"@fill-opacity", "{fraction}"},
    {"@stroke-opacity", "{fraction}"},
    {"@stop-opacity", "{fraction}"},
    {"@offset", "{fraction}|0"},
    {"@stroke-width", "{1..8}|{1..8}|0.{1..9}|{1..4}%|0|{?units}.{1..5}em"},
    {"@stroke-miterlimit", "{1..12}"},
    {"@stroke-dasharray",
     "{1..9} {1..9}|{2..9}|6,2,1|none|{?units}{1..5}% 1mm|{?oddities}0 0|{?oddities}.001"},
    {"@stroke-dashoffset", "{-9..9}"},
    {"@paint-order", "stroke|markers stroke|normal|fill markers|stroke markers fill"},
    {"@display", "none|none|inline|block"},
    {"@visibility", "hidden|visible|collapse|visible"},

    /* Transforms */
    {"step", "{-30..30} {-30..30}|{-30..30},{-30..30}"},
    {"function",
     "translate({step})|translate({step})|translate({-20..20})|translate(.5-{1..9})|"
     "scale({scale})|scale({scale}, {scale})|rotate({-40..40})|rotate({0..359} {x} {y})|"
     "rotate(90 {x} {y})|skewX({-25..25})|skewY({-25..25})|"
     "matrix({scale} 0.{0..3} -0.{0..3} {scale} {step})|translate({x}) scale(-1 1)|"
     "{?entities}&shift;|{?oddities}{odd-function}"},
    {"odd-function",
     "scale(0)|scale(1 0)|translate( {step} )|translate (1e1)|translateX({-9..9})|"
     "translateY({-9..9})|scaleX({scale})|scaleY({scale})|translate({-9..9}px)|rotate({angle})|"
     "translate(1 2 3)|matrix(1 0 0 1 {step})|translate(0)"},
    {"@transform", "{function}|{function}|{function} {function}|{function},{function}"},
    {"@transform-origin", "center|{x} {y}|50% 0|left bottom|top|bottom right|{x}px"},
    {"@gradientTransform", "rotate({-40..40})|scale({scale})|skewX({-25..25})|{?oddities}scale(0)"},
    {"@patternTransform", "{@gradientTransform}"},

    /* Geometry */
    {"point", "{x},{y}|{x} {y}"},
    {"arc",
     "{5..30} {5..30} {0..90} {0..1} {0..1}|{5..30},{5..30},0,{0..1}{0..1}|{0..2} {0..2} 0 1 0"},
    {"segment",
     "L{point}|L {point} {point}|l{step}|H{x}|h{-30..30}|V{y}|v{-30..30}|"
     "C{point} {point} {point}|c{step} {step} {step}|S{point} {point}|s{step} {step}|"
     "Q{point} {point}|q{step} {step}|T{point}|t{step}|A{arc} {point}|a{arc} {step}|z M{point}|"
     "{?oddities}{odd-segment}"},
    {"odd-segment", "z l{step}|m{step} {step}|l0 0|a9 9 0 0 0 0 0|L{x}|l.5.5-1e1-.5|M{point}z|X"},
    {"@d", "M{point} {segment} {segment}|M{point}{segment}{segment} {segment}Z|"
           "m{point} {segment} {segment} {segment} {segment}z"},
    {"@points", "{point} {point} {point}|{point} {point} {point} {point} {point}|"
                "{?oddities}{point} {point} {x}"},
    {"@x", "{x}|{x}|{x}|{?units}{measure}"},
    {"@y", "{y}|{y}|{y}|{?units}{measure}"},
    {"@cx", "{x}|{x}|{0..100}%"},
    {"@cy", "{y}|{y}|{0..100}%"},
    {"@x1", "{x}|{0..100}%"},
    {"@y1", "{y}|{0..100}%"},
    {"@x2", "{x}|{0..100}%"},
    {"@y2", "{y}|{0..100}%"},
    {"@fx", "{30..70}%"},
    {"@fy", "{30..70}%"},
    {"@fr", "{0..20}%"},
    {"@width", "{length}"},
    {"@height", "{length}"},
    {"@r", "{length}"},
    {"@rx", "{length}"},
    {"@ry", "{length}"},
    {"@radialGradient.r", "{30..70}%|{30..70}%|0"},
    {"@use.x", "{-30..30}"},
    {"@use.y", "{-30..30}"},
    {"@pattern.width", "{6..20}|{6..20}|.{2..5}"},
    {"@pattern.height", "{6..20}|{6..20}|.{2..5}"},
    {"@viewBox",
     "0 0 {80..300} {80..300}|{-20..20},{-20..20},{80..300},{80..300}|{?oddities}0 0 {-1..1} 90"},
    {"alignment", "Min|Mid|Max"},
    {"@preserveAspectRatio",
     "none|x{alignment}Y{alignment}|x{alignment}Y{alignment} slice|defer xMaxYMin meet"},
    {"@markerWidth", "{2..8}"},
    {"@markerHeight", "{2..8}"},
    {"@refX", "{0..9}"},
    {"@refY", "{0..9}"},
    {"@orient", "auto|auto-start-reverse|{angle}"},

    /* Names and references */
    {"@id", "{new-id}|{id}|{?unicode}\xC3\xA9{1..3}"},
    {"@href", "#{id}"},
    {"@xlink:href", "{@href}"},
    {"template", "#paint{1..3}|#paint{1..3}|#{id}"},
    {"@linearGradient.href", "{template}"},
    {"@radialGradient.href", "{template}"},
    {"@pattern.href", "#pattern{1..2}"},
    {"@use.href", "#{id}|#{id}|#{id}|{?viewports}#symbol1"},
    {"clip-shape", "circle()|circle({20..50}%)|ellipse({size}px 40% at 30% 50%) fill-box|"
                   "view-box circle({size}px at {x}px)|stroke-box ellipse()"},
    {"@clip-path",
     "url(#clip{1..2})|url(#clip{1..2})|url(#clip{1..2})|url(#{id})|none|{clip-shape}"},
    {"@mask", "url(#mask{1..2})|url(#mask1)|url(#mask1)|url(#{id})|none"},
    {"@marker", "url(#marker{1..2})|url(#marker1)|url(#marker1)|url(#{id})|none"},
    {"@marker-start", "{@marker}"},
    {"@marker-mid", "{@marker}"},
    {"@marker-end", "{@marker}"},
    {"@systemLanguage", "en|fr|de, en-GB|"},
    {"@requiredExtensions", "|urn:example"},
    {"picture",
     "data:image/png;base64,iVBORw0KGgoAAAANSUhEUgAAAAIAAAACCAYAAABytg0kAAAAGklEQVR42mP4z8Dwn2EBw"
     "38mRob/jf81GBgAPXYGSJ1LVmcAAAAASUVORK5CYII=|"
     "data:image/gif;base64,R0lGODlhAQABAIAAAP8AAAAAACwAAAAAAQABAAACAkQBADs=|"
     "data:image/svg+xml,%3Csvg viewBox=%220 0 9 9%22%3E%3Ccircle r=%22{4..9}%22/%3E%3C/svg%3E|"
     "data:image/svg+xml,%3Csvg width=%22{9..40}%22 height=%2220%22%3E%3Cpath d=%22M0 0H30V"
     "{9..30}z%22/%3E%3C/svg%3E|"
     "data:image/svg+xml;base64,H4sIAAAAAAACA7MpLku3sylILMlQSLFV8jVQMPCwNAgzM6hS0rez0QdJAgD+lR/NI"
     "gAAAA==|{unusable-picture}"},
    {"unusable-picture",
     "missing.png|data:image/png;base64,iVBORw0KGgo=|data:,%3Csvg|data:|data:,%3Cp/%3E|"
     "data:image/gif;base64,R0lGODlhQJxAnIAAAP8AAAAAACwAAAAAAQABAAACAkQBADs="},
    {"@image.href", "{picture}"},
    {"@image.xlink:href", "{picture}"},
    {NULL, NULL},
};
