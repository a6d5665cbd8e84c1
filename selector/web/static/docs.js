// The OpenAPI document as a page.

import { get } from "./api.js";
import { byId, fill, h, table } from "./dom.js";

const SAMPLE = {
  task: {
    practice: "current",
    load: { kind: "shaft", torque: "700 Nm", speed: "60 rpm" },
    duty: { character: "steady", hours_per_day: 16, starts_per_hour: 10 },
  },
  top: 3,
};

function joined(parts) {
  return parts.flatMap((part, place) => (place ? [" or ", part] : [part]));
}

const withCode = (text = "") =>
  text.split("`").map((part, place) => (place % 2 ? h("code", {}, part) : part));

function typeOf(schema) {
  if (schema.$ref) {
    const name = schema.$ref.split("/").pop();
    return h("a", { href: `#${name}` }, name);
  }
  const members = schema.anyOf ?? schema.oneOf;
  if (members) return joined(members.filter((member) => member.type !== "null").map(typeOf));
  if (schema.enum || schema.const)
    return joined((schema.enum ?? [schema.const]).map((word) => `"${word}"`));
  if (schema.type === "array") return ["list of ", typeOf(schema.items ?? {})];
  return schema.unit
    ? `quantity, as in "1 ${schema.unit}"`
    : joined([schema.type ?? "anything"].flat());
}

function keys(schema) {
  const isRequest = schema.additionalProperties === false;
  const rows = Object.entries(schema.properties).map(([key, member]) => [
    h("code", {}, key),
    typeOf(member),
    [
      isRequest && schema.required?.includes(key) && "Required. ",
      withCode(member.description),
      member.default != null && ` Default: ${JSON.stringify(member.default)} ${member.unit ?? ""}`,
    ],
  ]);
  return table(["Key", "Type", "Meaning"], rows, { class: "keys" });
}

function operation(path, method, { summary, description, requestBody, responses }) {
  const answers = Object.entries(responses[200].content).map(([media, { schema }]) =>
    schema?.$ref ? typeOf(schema) : media,
  );
  return h(
    "section",
    {},
    h("h3", {}, h("code", {}, `${method.toUpperCase()} ${path}`), ` ${summary}`),
    h("p", {}, withCode(description)),
    requestBody && keys(requestBody.content["application/json"].schema),
    h("p", { class: "muted" }, "Answers with ", joined(answers), "."),
  );
}

const { info, paths, components } = await get("/openapi.json");
fill(
  byId("docs"),
  h("p", {}, withCode(info.description)),
  h("pre", {}, `curl ${location.origin}/api/solve -d '${JSON.stringify(SAMPLE)}'`),
  h("h2", {}, "Operations"),
  Object.entries(paths).map(([path, methods]) =>
    Object.entries(methods).map((entry) => operation(path, ...entry)),
  ),
  h("h2", {}, "Schemas"),
  Object.entries(components.schemas).map(([name, schema]) =>
    h(
      "section",
      { id: name },
      h("h3", {}, name),
      h("p", {}, withCode(schema.description)),
      keys(schema),
    ),
  ),
);
