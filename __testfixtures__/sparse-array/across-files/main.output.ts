import type { ReadonlySparseArray, SparseArray } from "./sparse-array.js"
import { type Pool, registry as names, type World } from "./world.js"
export const create = (): World => ({ owners: [], tags: [] })
export function own({ owners, tags }: World, id: number, pool: Pool) {
  owners[id] = "me"
  tags.push("mine")
  names[id] = "me"
  pool["slots"][id] = undefined
}
const local: SparseArray<string> = new Array(4)
const frozen: ReadonlySparseArray<string> = new Array(4)
export const size = local.length + frozen.length
