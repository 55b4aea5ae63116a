import { expose } from "comlink";
import { FilesService } from "./files-service";

expose(new FilesService());
