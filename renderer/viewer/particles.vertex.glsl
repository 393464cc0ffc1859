precision highp float;

attribute vec3 position;
attribute vec3 displacement;
attribute float body;
attribute float value;
attribute float tested;
attribute float lost;

uniform mat4 viewProjection;
uniform float warp;
uniform float pixelsPerUnit;
uniform float leastSize;
// One texel a body: its colour and its diameter, which is negative if the body never shows a field.
uniform highp sampler2D bodies;
uniform sampler2D colourMap;
// The least value, the inverse of the span, and 1 where `value` gives the colour.
uniform vec3 colouring;
// The least and greatest values to show, and 1 where they apply.
uniform vec3 threshold;
uniform vec4 clipPlanes[MOST_CLIP_PLANES];
uniform float picking;

varying vec4 colour;
varying float radius;
varying float size;

void main() {
  int columns = textureSize(bodies, 0).x;
  vec4 own = texelFetch(bodies, ivec2(int(body) % columns, int(body) / columns), 0);
  vec3 place = position + warp * displacement;

  bool shown = own.a != 0.0 && lost == 0.0 && (threshold.z == 0.0 || (tested >= threshold.x && tested <= threshold.y));
  for (int i = 0; i < MOST_CLIP_PLANES; i++) {
    shown = shown && dot(clipPlanes[i].xyz, place) <= clipPlanes[i].w;
  }
  gl_Position = shown ? viewProjection * vec4(place, 1.0) : vec4(2.0, 2.0, 2.0, 1.0);
  radius = 0.5 * abs(own.a);
  size = max(2.0 * radius * pixelsPerUnit, leastSize);
#ifdef ONE_DIMENSION
  // A row of dots would be a hairline, so each particle is a slice of a band.
  gl_PointSize = max(size, 20.0 * leastSize);
  size /= gl_PointSize;
#else
  gl_PointSize = size;
  size /= leastSize;
#endif

  float share = colouring.y == 0.0 ? 0.5 : clamp((value - colouring.x) * colouring.y, 0.0, 1.0);
  vec3 mapped = isnan(value) ? vec3(0.5) : texelFetch(colourMap, ivec2(int(share * 255.0 + 0.5), 0), 0).rgb;
  colour = vec4(own.a > 0.0 && colouring.z > 0.0 ? mapped : own.rgb, 1.0);
  if (picking > 0.0) {
    int number = gl_VertexID + 1;
    colour = vec4(number & 255, (number >> 8) & 255, (number >> 16) & 255, number >> 24) / 255.0;
  }
}
