import { Buffer, type Device, type RenderPass } from '@luma.gl/core';
import { Model, type ModelProps } from '@luma.gl/engine';
import type { PassUniforms } from './uniforms.ts';
import type { Attributes } from './vertices.ts';

const INDICES = 'indices';

/** A model with the buffers that it owns, of which any run of vertices can be drawn. */
export class Mesh {
  readonly model: Model;
  private readonly buffers = new Map<string, Buffer>();

  constructor(device: Device, props: ModelProps, attributes: readonly string[]) {
    this.model = new Model(device, {
      ...props,
      isInstanced: false,
      bufferLayout: attributes.map((name) => ({ name, format: name === 'color' ? 'unorm8x4' : 'float32x4' })),
    });
  }

  setAttributes(attributes: Attributes): void {
    for (const [name, data] of Object.entries(attributes)) {
      if (data.length > 0) this.model.setAttributes({ [name]: this.upload(name, data, Buffer.VERTEX) });
    }
  }

  setIndices(indices: Uint32Array): void {
    if (indices.length > 0) this.model.setIndexBuffer(this.upload(INDICES, indices, Buffer.INDEX));
  }

  /** Draws the vertices from `from` up to `to`. */
  draw(renderPass: RenderPass, [from, to]: readonly number[], uniforms: PassUniforms): void {
    if (to <= from) return;
    // On WebGL, luma.gl takes an indexed draw's offset in bytes.
    const firstVertex = this.buffers.has(INDICES) ? from * Uint32Array.BYTES_PER_ELEMENT : from;
    this.model.shaderInputs.setProps({ events: uniforms });
    this.model.setDrawOffsets({ firstVertex, firstIndex: from });
    this.model.setVertexCount(to - from);
    this.model.draw(renderPass);
  }

  /** The layer destroys the model. */
  destroyBuffers(): void {
    for (const buffer of this.buffers.values()) buffer.destroy();
    this.buffers.clear();
  }

  private upload(name: string, data: Float32Array | Uint8Array | Uint32Array, usage: number): Buffer {
    let buffer = this.buffers.get(name);
    if (buffer?.byteLength === data.byteLength) {
      buffer.write(data);
    } else {
      buffer?.destroy();
      buffer = this.model.device.createBuffer({ data, usage: usage | Buffer.COPY_DST });
      this.buffers.set(name, buffer);
    }
    return buffer;
  }
}
