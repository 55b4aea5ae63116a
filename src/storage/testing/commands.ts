// Each command as a function of a database, or of a workshop in memory.
import { setOrClear } from "../../workshop/command";
import { runDayPlan as runDay } from "../../workshop/day/search";
import { loadDemo as demo } from "../../workshop/demo/load";
import { planQuote as plan } from "../../workshop/quotes/planning";
import { replanWork as replan } from "../../workshop/saw/planning";
import { settingsIn } from "../../workshop/store";
import { Database } from "../database";
import { openHandover, reportFile, workFile } from "../handover";
import { workshopIn } from "../runner";

const at = (books) => (books instanceof Database ? workshopIn(books) : books);
const on =
  (run) =>
  (books, ...args) =>
    run(at(books), ...args);
/** A command whose arguments are these, in order. */
const sending = (name, ...keys) =>
  on((workshop, ...args) => workshop.send(name, Object.fromEntries(keys.map((key, place) => [key, args[place]]))));
const atSaw = (name, more = () => ({})) =>
  on((workshop, ref, ...args) => workshop.send(name, { ...ref, ...more(...args) }));

export const updateSettings = on(async (workshop, change) =>
  workshop.send("updateSettings", { fields: change(await workshop.read(settingsIn)) }),
);
export const ensureProducts = sending("ensureProducts", "names", "fields");
export const ensureProduct = async (books, name, fields = {}) => (await ensureProducts(books, [name], fields))[0];
export const updateProduct = sending("updateProduct", "id", "fields");
export const overrideSawing = on((workshop, id, change) =>
  workshop.send("overrideSawing", { id, ...setOrClear(change) }),
);
export const overrideSection = on((workshop, id, change) =>
  workshop.send("overrideSection", { id, ...setOrClear(change) }),
);
export const addStock = sending("addStock", "productId", "fields", "note");
export const updateLot = sending("updateLot", "lotId", "fields", "note");
export const receiveLot = on((workshop, lotId, fields = {}) => workshop.send("receiveLot", { lotId, fields }));
export const reverseEntry = sending("reverseEntry", "entryId");
export const importRows = sending("importRows", "name", "rows");
export const undoImport = sending("undoImport", "id");

export const createQuote = sending("createQuote", "fields");
export const duplicateQuote = sending("duplicateQuote", "id");
export const updateQuote = sending("updateQuote", "id", "fields");
export const updatePart = sending("updatePart", "id", "productId", "fields");
export const setLines = sending("setLines", "id", "parts");
export const deleteDraft = sending("deleteDraft", "id");
export const restoreDraft = sending("restoreDraft", "draft");
export const planQuote = on(plan);
export const setQuotePatterns = sending("setQuotePatterns", "id", "productId", "edited");
export const issueQuote = sending("issueQuote", "id");
export const acceptQuote = sending("acceptQuote", "id");
export const deliver = sending("deliver", "orderId");
export const cancelOrder = sending("cancelOrder", "id");
export const saveJob = sending("saveJob", "job", "id");
export const deleteJob = sending("deleteJob", "id");
export const quoteFromJob = sending("quoteFromJob", "job", "product");

export const chooseOrders = sending("chooseOrders", "orderIds");
export const discardDayPlan = sending("discardDayPlan");
export const runDayPlan = on(runDay);
export const setDayPatterns = sending("setDayPatterns", "productId", "edited");
export const releaseDayPlan = on((workshop, args = {}) => workshop.send("releaseDayPlan", args));

export const finishBundle = atSaw("finishBundle");
export const undoBundle = atSaw("undoBundle");
export const correctOffcut = atSaw("correctOffcut", (length) => ({ length }));
export const rackOffcuts = atSaw("rackOffcuts", (bars, rack) => ({ bars, rack }));
export const spoilPiece = atSaw("spoilPiece", (place, spoiled = true) => ({ place, spoiled }));
export const reportMissingBar = atSaw("reportMissingBar");
export const replanWork = on(replan);
export const exportWork = on(workFile);
export const exportReport = on(reportFile);
export const importHandover = on(openHandover);
export const settleConflict = sending("settleConflict", "id", "state");

export const loadDemo = on(demo);
export const removeDemo = sending("removeDemo");
