// Some tests load the pages' own code, which reaches the library through a link.
export {linkLibrary as setup} from "../../loaders/site/prepare.js";
