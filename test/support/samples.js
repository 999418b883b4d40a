import {strToU8, zipSync} from "fflate";

/** Made-up hours in KNMI's layout. */
export const KNMI_TEXT = `SOURCE: a made-up station

# STN,YYYYMMDD,   HH,   FH,    T,    Q

  260,20120701,   11,   30,  185,  180
  260,20120701,   12,   40,  190,     
  260,20120701,   13,   50,  -12,   36
`;
export const KNMI_ZIP = zipSync({"uurgeg.txt": strToU8(KNMI_TEXT)});
