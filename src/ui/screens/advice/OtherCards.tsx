export { ReorderCard as OtherCards } from "./ReorderCard";
