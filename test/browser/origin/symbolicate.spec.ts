import { expect, flush, test } from "../support/fixtures.js";
import { BUNDLERS, EXPECTED, mappedFrames, RUN, serveShop } from "./minified-shop.js";

for (const bundler of Object.keys(BUNDLERS)) {
  test(`a stack of a minified build by ${bundler} is mapped to files, lines and functions`, async ({
    open,
    server,
  }) => {
    const folder = test.info().outputPath("shop");
    await serveShop(server, folder, bundler);
    const page = await open("/shop");
    await page.evaluate(RUN);
    await flush(page);
    expect(server.events[0].error.cause.stack).not.toMatch(/priceOf|cart\.js/);
    expect(mappedFrames(server.events[0], folder)).toEqual(EXPECTED);
  });
}
