export const gpuPlugins = () => [];
