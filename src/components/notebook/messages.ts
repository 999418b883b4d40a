// What the sandbox tells the page. The sandbox runs a stranger's code, so the page checks each message and offers it
// no functions to call.
import {z} from "zod";

const problem = z.object({message: z.string(), line: z.int().min(1).optional()});

export const messageSchema = z.discriminatedUnion("type", [
  z.object({
    type: z.literal("state"),
    id: z.string(),
    isRunning: z.boolean(),
    /** The share of its jobs that is done. */
    progress: z.number().optional(),
    problem: problem.optional()
  }),
  z.object({type: z.literal("height"), id: z.string(), pixels: z.number().min(0)}),
  /** The reader clicked on a cell's output, twice to edit it. */
  z.object({type: z.enum(["select", "edit"]), id: z.string()}),
  /** Asks for one of the site's own files, on the port that comes with the message. */
  z.object({type: z.literal("asset"), name: z.string()})
]);
export type Message = z.infer<typeof messageSchema>;
export type CellState = Omit<Extract<Message, {type: "state"}>, "type" | "id">;

/** What a cell shows at present. */
export const snapshotSchema = z.object({
  html: z.string(),
  /** The text of each live value in a Markdown cell. */
  texts: z.array(z.string()),
  /** The value of each input given to `view`, as code, or null where it is not plain data. */
  views: z.array(z.string().nullable())
});
export type Snapshot = z.infer<typeof snapshotSchema>;
