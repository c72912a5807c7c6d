/** Runs any command on a mutant: `node --import "file:///…/preload.js?NAME" main.js serve`. */
import { installMutant } from "./install.js";

installMutant(new URL(import.meta.url).search.slice(1));
