precision highp float;

attribute vec3 position;
attribute vec3 displacement;
attribute float body;
attribute float value;
attribute float tested;
attribute float lost;
attribute float size;
// The normal at a corner of a triangle, and zero elsewhere.
attribute vec3 outward;

uniform mat4 viewProjection;
uniform float warp;
uniform float pixelsPerUnit;
uniform float leastSize;
// One texel a body: its colour and its diameter, which is negative if the body never shows a field.
uniform highp sampler2D bodies;
// The least value, the inverse of the span, and 1 where `value` gives the colour or 2 where its logarithm does.
uniform vec3 colouring;
// The least and greatest values to show, and 1 where they apply.
uniform vec3 threshold;
uniform vec4 clipPlanes[MOST_CLIP_PLANES];
uniform float picking;

// A surface comes forward by this much, to cover the particles that lie in it.
uniform float lift;

flat varying vec4 colour;
// The place on the colour map, or -1 for the body's own colour.
varying float share;
#ifdef SURFACE
varying vec3 place;
varying vec3 normal;
varying float hidden;
#else
varying float radius;
varying float pixels;
#endif

void main() {
  int columns = textureSize(bodies, 0).x;
  vec4 own = texelFetch(bodies, ivec2(int(body) % columns, int(body) / columns), 0);
  bool shown = own.a != 0.0 && lost == 0.0 && (threshold.z == 0.0 || (tested >= threshold.x && tested <= threshold.y));
#ifdef SURFACE
  place = position + warp * displacement;
  normal = outward;
  hidden = shown ? 0.0 : 1.0;
  gl_Position = viewProjection * vec4(place, 1.0) - vec4(0.0, 0.0, lift, 0.0);
#else
  vec3 place = position + warp * displacement;
  float covered = length(outward);
  shown = shown && (covered == 0.0 || picking > 0.0);
  for (int i = 0; i < MOST_CLIP_PLANES; i++) {
    shown = shown && dot(clipPlanes[i].xyz, place) <= clipPlanes[i].w;
  }
  gl_Position = shown ? viewProjection * vec4(place, 1.0) : vec4(2.0, 2.0, 2.0, 1.0);
  gl_Position.z -= covered * lift;
  radius = 0.5 * abs(own.a) * (size > 0.0 ? size : 1.0);
  pixels = max(2.0 * radius * pixelsPerUnit, leastSize);
#ifdef ONE_DIMENSION
  // A row of dots would be a hairline, so each particle is a slice of a band.
  gl_PointSize = max(pixels, 20.0 * leastSize);
  pixels /= gl_PointSize;
#else
  gl_PointSize = pixels;
  pixels /= leastSize;
#endif
#endif

  float level = colouring.z > 1.0 ? log(max(value, 1e-37)) : value;
  bool mapped = own.a > 0.0 && colouring.z > 0.0;
  share = colouring.y == 0.0 ? 0.5 : clamp((level - colouring.x) * colouring.y, 0.0, 1.0);
  share = mapped && !isnan(value) ? share : -1.0;
  colour = vec4(mapped ? vec3(0.5) : own.rgb, 1.0);
  if (picking > 0.0) {
    int number = gl_VertexID + 1;
    colour = vec4(number & 255, (number >> 8) & 255, (number >> 16) & 255, number >> 24) / 255.0;
  }
}
