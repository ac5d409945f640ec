/** A request that cannot be answered, through no fault of the server. Its message is meant for the user. */
export class RequestError extends Error {
  override readonly name = 'RequestError';
  /** For HTTP: 400 for a bad request, 409 if someone else has changed a record, 422 if the database refuses a value. */
  readonly status: 400 | 409 | 422;

  constructor(status: 400 | 409 | 422, message: string, options?: ErrorOptions) {
    super(message, options);
    this.status = status;
  }
}
