// For a page with no bundler, the test puts the files of dist/browser in place of these names.
import * as info from "shapecode/info";
import * as modem from "shapecode/modem";
import * as shaping from "shapecode/shaping";
import * as sim from "shapecode/sim";
import * as checks from "./checks.js";

globalThis.check = (name, ...args) => checks[name]({ ...info, ...modem, ...shaping, ...sim }, ...args);
