/** What has gone to the GPU: bytes of vertices and indices, and vertices drawn as points. */
export const traffic = { bytes: 0, points: 0 };

const gl = WebGL2RenderingContext;

function spy(method, listener) {
  const original = gl.prototype[method];
  gl.prototype[method] = function (...args) {
    listener.apply(this, args);
    return original.apply(this, args);
  };
}

// luma.gl writes every buffer through one target, so the kind of a buffer is the target that made it.
const uniformBuffers = new WeakSet();
const bound = new Map();

spy('bindBuffer', (target, buffer) => {
  bound.set(target, buffer);
  if (buffer && target === gl.UNIFORM_BUFFER) uniformBuffers.add(buffer);
});

function countUpload(target, data) {
  if (!uniformBuffers.has(bound.get(target))) traffic.bytes += data?.byteLength ?? 0;
}

spy('bufferData', countUpload);
spy('bufferSubData', (target, offset, data) => countUpload(target, data));
spy('drawElements', (mode, count) => (traffic.points += mode === gl.POINTS ? count : 0));
spy('drawArrays', (mode, first, count) => (traffic.points += mode === gl.POINTS ? count : 0));
