import {emit} from "../../loaders/site/archives.js";
import {dutchPrices} from "../../loaders/site/prices.js";

await emit(dutchPrices());
