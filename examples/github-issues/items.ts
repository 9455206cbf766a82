// An issue as a row of a report. Each builder reads and converts one cell.
import {
  AbstractItem,
  buildIntGetter,
  buildRequiredDateTimeGetter,
  buildRequiredIntGetter,
  buildRequiredStringGetter,
} from 'modelwright';

export class IssueRow extends AbstractItem.with({
  number: buildRequiredIntGetter('number'),
  state: buildRequiredStringGetter('state'),
  comments: buildIntGetter('comments', 0),
  createdAt: buildRequiredDateTimeGetter('created_at'),
}) {}
