module.exports = async function stripTypes(source) {
  const { transformSync } = await import("esbuild");
  return transformSync(source, { loader: "ts" }).code;
};
