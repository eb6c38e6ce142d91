// A visit to any page brings the whole site, once the page itself has come.
import { workOffline } from "./offline.ts";

addEventListener("load", () => void workOffline());
