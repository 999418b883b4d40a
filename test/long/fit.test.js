import {expect} from "vitest";
import {fitAll} from "../../loaders/fit/models.js";
import {DATA, testWithData} from "../support/shared.js";

testWithData("the committed generators are what the fit gives", async () => {
  for (const {file, constant, models} of await fitAll(DATA)) {
    expect((await import(`../../lib/profiles/fitted/${file}.ts`))[constant]).toEqual(models);
  }
});
