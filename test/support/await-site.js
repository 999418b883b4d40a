import {beforeAll} from "vitest";
import {siteBuilt} from "./build-site.js";

beforeAll(siteBuilt, 900_000);
