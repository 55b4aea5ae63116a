import { quotesOfCustomer } from "../customers/customer";
import { customerKey, idOfName } from "../customers/names";
import { newCustomer, type Customer, type CustomerDetails } from "../customers/records";
import { idsOf, type Store } from "../store";

const DETAILS: Record<string, Partial<CustomerDetails>> = {
  "Example Stairs": { discountPercent: 5, deliveries: ["Site office\n4 Sample Wharf\nExampleton"] },
  "Sample Sheds": { terms: "Payment within 14 days." },
  "Made-Up Gates": {},
  "Pretend Trailers": { discountPercent: 3 },
  "Imaginary Halls": { deliveries: ["Hall 2\n9 Pretend Park\nMockford", "Gate C\n30 Fiction Quay\nMockford"] },
  "Mock Conveyors": {},
  "Fictional Farms": { terms: "Payment on collection." },
};

export const DEMO_CUSTOMERS: Customer[] = Object.entries(DETAILS).map(([name, details], at) => ({
  ...newCustomer(idOfName(`${name} (demo)`), `${name} (demo)`, 0),
  account: `DEMO${101 + at}`,
  address: `${3 + 7 * at} Specimen Road\nExampleton`,
  contact: "Purchasing",
  email: `orders@${customerKey(name)}.example`,
  ...details,
}));

/** Those that an earlier demonstration left to the user stay as they are. */
export async function addDemoCustomers(store: Store): Promise<void> {
  const left = idsOf(await store.get("customers", idsOf(DEMO_CUSTOMERS)));
  await store.put(
    "customers",
    DEMO_CUSTOMERS.filter(({ id }) => !left.includes(id)),
  );
}

/** One that the user has quoted or merged stays. */
export async function removeDemoCustomers(store: Store): Promise<void> {
  for (const customer of await store.get("customers", idsOf(DEMO_CUSTOMERS))) {
    const isUsed = customer.merged ?? customer.mergedInto ?? (await quotesOfCustomer(store, customer))[0];
    if (!isUsed) await store.remove("customers", [customer.id]);
  }
}
