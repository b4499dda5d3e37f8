import { createPinia, defineStore } from "pinia";
import { expect, test } from "vitest";
import { computed, reactive, readonly, ref, shallowRef, toRef, toRefs } from "vue";
import { logged } from "./support.js";

const count = ref(2);

test.each([
  ["a ref", count, 2],
  ["a ref of nothing", ref(null), null],
  ["a ref of an object", ref({ items: [1] }), { items: [1] }],
  ["a shallow ref", shallowRef(["a"]), ["a"]],
  ["a computed value", computed(() => count.value * 2), 4],
  ["a getter's ref", toRef(() => "tea"), "tea"],
  ["refs of an object", toRefs(reactive({ a: 1 })), { a: 1 }],
  ["a Pinia store", defineStore("cart", () => ({ count, add: () => count.value++ }))(createPinia()), { count: 2 }],
  ["a read-only ref", readonly(count), 2],
  [
    "a reactive object",
    reactive({ count, list: [count], map: new Map([["a", count]]), set: new Set([1]), at: new Date(0) }),
    { count: 2, list: [2], map: { a: 2 }, set: [1], at: "1970-01-01T00:00:00.000Z" },
  ],
])("%s is recorded as its value", (_, value, expected) => {
  const { copy, everything } = logged(value);
  expect(copy).toEqual(expected);
  expect(everything).not.toMatch(/__v_|_value|_rawValue|dep\b/);
});
