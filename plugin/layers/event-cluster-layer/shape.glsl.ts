import { placement } from './placement.glsl.ts';

/** Links, stems and outlines. `extra` is described in shapes.ts. */
export const shapeVertexShader = /* glsl */ `${placement}
in vec4 color;
in vec4 extra;
out vec4 vColor;

void main() {
  gl_Position = clipPosition(extra.z * heightMeters());
  DECKGL_FILTER_GL_POSITION(gl_Position, geometry);
  if (extra.x >= events.range.y || extra.y < events.range.x || extra.w >= events.rings) gl_Position = OFF_SCREEN;
  vColor = vec4(color.rgb, isBehindGlobe() ? 0.0 : color.a * events.opacity * layer.opacity);
}
`;

export const shapeFragmentShader = /* glsl */ `#version 300 es
precision highp float;

in vec4 vColor;
out vec4 fragColor;

void main() {
  fragColor = vColor;
  DECKGL_FILTER_COLOR(fragColor, geometry);
}
`;
